import type { Contract } from '@covenant/contract';
import { add } from './add.ts';
import { addCondition, addOtherwise, addPattern, removeCheck, setCheck, setCondition } from './checks.ts';
import { duplicate, paste } from './copies.ts';
import { addDefinition, extract, inline } from './definitions.ts';
import { Draft } from './draft.ts';
import type { Intent, IntentKind, IntentOf } from './intent.ts';
import { group, move } from './move.ts';
import { remove } from './remove.ts';
import { rename } from './rename.ts';
import { retype } from './retype.ts';
import { addRule, configureRule, moveRule, removeRule } from './rules.ts';
import { set } from './set.ts';

const planners: { readonly [Kind in IntentKind]: (draft: Draft, intent: IntentOf<Kind>) => void } = {
  add,
  paste,
  rename,
  retype,
  set,
  remove,
  duplicate,
  move,
  group,
  addRule,
  configureRule,
  removeRule,
  moveRule,
  setCheck,
  removeCheck,
  addCondition,
  setCondition,
  addOtherwise,
  addPattern,
  addDefinition,
  extract,
  inline,
};

/** Works out the edits that an intent needs, or throws an error that says why it is refused. */
export function planChange(contract: Contract, intent: Intent): Draft {
  const draft = new Draft(contract);
  (planners[intent.kind] as (draft: Draft, intent: Intent) => void)(draft, intent);
  return draft;
}
