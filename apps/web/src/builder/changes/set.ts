import { type JsonValue, limitKeywords, type Path, type SchemaNode } from '@covenant/contract';
import { ownPartsOf, rawOf, unionOf, valuePartOf } from '../outline/own-parts.ts';
import { exclusiveBounds, makeWritable } from './dialect.ts';
import type { Draft } from './draft.ts';
import type { IntentOf } from './intent.ts';
import { containerOf, type FieldPlace, fieldAt } from './places.ts';
import { followMove } from './references.ts';
import { retitle } from './rename.ts';
import { requireField, setClosed, setIncludes, setKey, setNeeds, setRequires, setUnique } from './set-group.ts';
import { setChoices, setNullable } from './set-values.ts';

type Setter<Subject> = (draft: Draft, subject: Subject, value: JsonValue | undefined) => void;

/** Settings of a field that are written in its group. */
const groupSetters = new Map<string, Setter<FieldPlace>>([
  ['required', requireField],
  ['key', setKey],
  ['unique', setUnique],
  ['needs', setNeeds],
]);

/** Settings that are not simply one keyword. */
const setters = new Map<string, Setter<SchemaNode>>([
  ['title', (draft, node, title) => retitle(draft, node, String(title ?? ''))],
  ['nullable', setNullable],
  ['choices', (draft, node, choices) => setChoices(draft, containerOf(node), choices)],
  ['requires', setRequires],
  ['closed', setClosed],
  ['includes', setIncludes],
  ['exactlyOne', setExactlyOne],
  ['primaryKey', (draft, node, names) => setKeyword(draft, node, 'x-primary-key', names)],
  ['uniqueKeys', (draft, node, keys) => setKeyword(draft, node, 'x-unique', keys)],
  [
    'discriminator',
    (draft, node, name) => setWithin(draft, unionOf(node)?.part ?? node, 'discriminator', 'propertyName', name),
  ],
  ['forbidden', (draft, node, values) => setWithin(draft, valuePartOf(node), 'not', 'enum', values)],
  ['keyPattern', (draft, node, pattern) => setWithin(draft, valuePartOf(node), 'propertyNames', 'pattern', pattern)],
]);

export function set(draft: Draft, { paths, setting, value }: IntentOf<'set'>): void {
  const [inGroup, special] = [groupSetters.get(setting), setters.get(setting)];
  for (const path of paths) {
    const node = draft.node(path);
    const field = inGroup && fieldAt(draft, path);
    if (inGroup && field) inGroup(draft, field, value);
    else if (special) special(draft, node, value);
    else if (setting.startsWith('config.')) setWithin(draft, node, 'x-config', setting.slice('config.'.length), value);
    else if (!inGroup) setKeyword(draft, node, setting, value);
  }
}

/** Changes a keyword where it is written. A new limit goes beside the type, anything else on the field itself. */
function setKeyword(draft: Draft, node: SchemaNode, keyword: string, value: JsonValue | undefined): void {
  const isLimit = (limitKeywords as readonly string[]).includes(keyword);
  const written = ownPartsOf(node).filter((part) => keyword in rawOf(part));
  const { path } = written[0] ?? (isLimit ? valuePartOf(node) : node);
  if (value !== undefined) makeWritable(draft, path, isLimit);
  const bounds = exclusiveBounds.find((pair) => (pair as readonly string[]).includes(keyword));
  if (bounds && draft.contract.dialect === 'draft-04') setDraft4Bound(draft, path, bounds, keyword, value);
  else if (value === undefined) for (const part of written) draft.set([...part.path, keyword], undefined);
  else draft.set([...path, keyword], value);
  if (value !== undefined && keyword === 'x-default') draft.set([...path, 'default'], undefined);
}

/** Draft 4 has one bound at each end, and a flag that makes it exclusive. */
function setDraft4Bound(
  draft: Draft,
  path: Path,
  [flag, bound]: readonly [string, string],
  keyword: string,
  value: JsonValue | undefined,
): void {
  const isShown = (draft.get([...path, flag]) === true) === (keyword === flag);
  if (value === undefined && !isShown && typeof draft.get([...path, flag]) !== 'number') return;
  draft.set([...path, bound], value);
  draft.set([...path, flag], value !== undefined && keyword === flag ? true : undefined, bound);
}

function setWithin(draft: Draft, node: SchemaNode, keyword: string, key: string, value: JsonValue | undefined): void {
  const part = ownPartsOf(node).find((each) => keyword in rawOf(each)) ?? node;
  const path = [...part.path, keyword];
  if (keyword === 'propertyNames' && draft.contract.dialect === 'draft-04')
    throw new Error('Draft 4 cannot limit the keys of a map.');
  makeWritable(draft, part.path, keyword === 'propertyNames' || keyword === 'not');
  if (typeof draft.get(path) !== 'object' || (keyword === 'discriminator' && value === undefined))
    draft.set(path, undefined);
  draft.set([...path, key], value);
  draft.setFilled(path, draft.object(path));
}

function setExactlyOne(draft: Draft, node: SchemaNode, exactlyOne: JsonValue | undefined): void {
  const union = unionOf(node);
  const keyword = exactlyOne ? 'oneOf' : 'anyOf';
  if (!union || union.keyword === keyword) return;
  followMove(draft, [...union.part.path, union.keyword], [...union.part.path, keyword]);
  draft.rename([...union.part.path, union.keyword], keyword);
}
