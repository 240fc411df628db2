import { type SchemaNode, shapeOf } from '@covenant/contract';
import { childPath, type Pair } from './pair.ts';
import { listed, shown } from './words.ts';

/** One half of an `if`: the rules that hold when it is met, or when it is not. */
interface Branch {
  /** "when country is US" */
  readonly when: string;
  readonly rules: SchemaNode;
}

function conditionWords(condition: SchemaNode, path: string): string | undefined {
  const { fields, required } = shapeOf(condition);
  const tests = fields.map(({ name, shape: { choices } }) =>
    choices ? `${childPath(path, name)} is ${listed(choices.map(shown), 'or')}` : undefined,
  );
  const given = required.filter((name) => !fields.some((field) => field.name === name));
  const words = [...tests, ...given.map((name) => `${childPath(path, name)} is given`)];
  return words.length > 0 && words.every((each) => each !== undefined) ? listed(words) : undefined;
}

/** By the meaning of the condition, so that equal words for different conditions are not taken for one. */
function branchesOf(parts: readonly SchemaNode[], { path, subject, walk }: Pair): Map<string, Branch> {
  const branches = new Map<string, Branch>();
  for (const { if: condition, then, else: otherwise } of parts) {
    if (!condition) continue;
    const words = conditionWords(condition, path) ?? `${subject} meets a condition`;
    for (const [joiner, rules] of [
      ['when', then],
      ['unless', otherwise],
    ] as const) {
      let key = `${joiner} ${walk.classOf(condition)}`;
      while (branches.has(key)) key += '+';
      if (rules) branches.set(key, { when: `${joiner} ${words}`, rules });
    }
  }
  return branches;
}

/** "zip is", where the rules do nothing but require fields. */
function onlyRequired({ rules }: Branch, path: string): string | undefined {
  const { required } = shapeOf(rules);
  if (required.length === 0 || Object.keys(rules.raw).length > 1) return undefined;
  return `${listed(required.map((name) => childPath(path, name)))} ${required.length === 1 ? 'is' : 'are'}`;
}

export function noteConditionChanges(pair: Pair): void {
  const { before, after, path, note, walk } = pair;
  const [old, next] = [branchesOf(before.parts, pair), branchesOf(after.parts, pair)];
  for (const [key, branch] of next) {
    const { when, rules } = branch;
    const was = old.get(key)?.rules;
    if (!was) {
      const names = onlyRequired(branch, path);
      note('condition', 'stricter', names ? `${names} now required ${when}` : `New rules apply ${when}`);
    } else if (walk.classOf(was) !== walk.classOf(rules))
      note('condition', walk.directionOf(shapeOf(was), shapeOf(rules)), `The rules that apply ${when} changed`);
  }
  for (const [key, branch] of old) {
    if (next.has(key)) continue;
    const { when } = branch;
    const names = onlyRequired(branch, path);
    note(
      'condition',
      'looser',
      names ? `${names} no longer required ${when}` : `The rules that applied ${when} are gone`,
    );
  }
}
