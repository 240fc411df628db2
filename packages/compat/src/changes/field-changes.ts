import { type Field, formatPath, inputNamesOf, nearest, outputNameOf } from '@covenant/contract';
import { childPath, differences, type Pair } from './pair.ts';
import { listed, typeOf } from './words.ts';

/** With more fields gone and new than this, the look for renames would be quadratic and mostly wrong. */
const mostRenames = 60;

export function noteFieldChanges(pair: Pair): void {
  const { before, after, path, walk } = pair;
  const oldFields = new Map(before.fields.map((field) => [field.name, field]));
  const { added, removed } = differences(before.fields, after.fields, ({ name }) => name);
  const renames =
    added.length * removed.length <= mostRenames ** 2 ? likelyRenames(pair, removed, added) : new Map<Field, Field>();
  const renamed = new Set(renames.values());

  for (const { name, shape } of removed.filter((field) => !renamed.has(field))) {
    const at = childPath(path, name);
    const direction = after.extra === 'forbid' ? 'stricter' : after.values ? 'both' : 'looser';
    const wasRequired = oldFields.get(name)?.required && direction === 'stricter';
    walk.note({
      kind: 'field_removed',
      path: at,
      msg: `${at} was removed`,
      direction: wasRequired ? 'both' : direction,
      bump: shape.exclude ? 'minor' : 'major',
    });
  }
  for (const field of after.fields) {
    const old = oldFields.get(field.name) ?? renames.get(field);
    if (old) noteKeptField(pair, old, field);
    else noteNewField(pair, field);
  }
  noteBareRequired(pair);
  noteExtras(pair);
}

function noteNewField({ before, path, walk }: Pair, { name, required, shape }: Field): void {
  const at = childPath(path, name);
  if (shape.computed !== undefined) {
    walk.note({
      kind: 'field_added',
      path: at,
      msg: `${at} was added, worked out as ${shape.computed}`,
      direction: 'output',
      bump: 'minor',
    });
    return;
  }
  const wasClosed = before.extra === 'forbid';
  const direction = required
    ? wasClosed
      ? 'both'
      : 'stricter'
    : wasClosed
      ? 'looser'
      : before.values
        ? 'both'
        : 'stricter';
  const msg = `${at} was added: ${typeOf(shape)}, ${required ? 'required' : 'optional'}`;
  walk.note({ kind: 'field_added', path: at, msg, direction, bump: 'minor' });
}

function noteKeptField({ path, walk }: Pair, before: Field, after: Field): void {
  const at = childPath(path, after.name);
  const [oldNames, newNames] = [before, after].map((field) => inputNamesOf(field).map(formatPath)) as [
    string[],
    string[],
  ];
  const { added, removed } = differences(oldNames, newNames, String);
  const [oldOutput, newOutput] = [outputNameOf(before), outputNameOf(after)];
  if (before.name !== after.name) {
    const isStillRead = removed.length === 0;
    const msg = `${childPath(path, before.name)} ${isStillRead ? 'was' : 'seems to have been'} renamed to ${after.name}${isStillRead ? ', and the old name is still accepted' : ''}`;
    walk.note({ kind: 'field_renamed', path: at, msg, direction: isStillRead ? 'output' : 'both', bump: 'major' });
  } else {
    if (removed.length > 0)
      walk.note({
        kind: 'alias',
        path: at,
        msg: `${at} is no longer read from ${listed(removed, 'or')}`,
        direction: 'stricter',
        bump: 'minor',
      });
    if (added.length > 0)
      walk.note({
        kind: 'alias',
        path: at,
        msg: `${at} is now also read from ${listed(added, 'or')}`,
        direction: 'looser',
        bump: 'minor',
      });
    if (added.length + removed.length === 0 && String(oldNames) !== String(newNames)) {
      walk.note({
        kind: 'alias',
        path: at,
        msg: `${at} now tries its names in the order ${listed(newNames)}`,
        direction: 'output',
        bump: 'minor',
      });
    }
    if (oldOutput !== newOutput) {
      walk.note({
        kind: 'serialization_alias',
        path: at,
        msg: `${at} is now written out as ${newOutput} (was ${oldOutput})`,
        direction: 'output',
        bump: 'minor',
      });
    }
  }
  if (before.required !== after.required) noteRequired({ path, walk }, after.name, after.required);
  walk.visit(before.shape, after.shape, at);
}

function noteRequired({ path, walk }: Pick<Pair, 'path' | 'walk'>, name: string, isRequired: boolean): void {
  const at = childPath(path, name);
  const msg = `${at} is ${isRequired ? 'now' : 'no longer'} required`;
  walk.note({ kind: 'required', path: at, msg, direction: isRequired ? 'stricter' : 'looser', bump: 'minor' });
}

/** Names that are required without being declared. */
function noteBareRequired(pair: Pair): void {
  const { added, removed } = differences(pair.before.required, pair.after.required, String);
  if (added.length + removed.length === 0) return;
  const declared = new Set([...pair.before.fields, ...pair.after.fields].map(({ name }) => name));
  for (const name of added) if (!declared.has(name)) noteRequired(pair, name, true);
  for (const name of removed) if (!declared.has(name)) noteRequired(pair, name, false);
}

function noteExtras({ before, after, subject, path, note, walk }: Pair): void {
  if (before.values && after.values) walk.visit(before.values, after.values, childPath(path, '*'));
  else if (after.values && after.values.kind !== 'any' && before.extra !== 'forbid') {
    note('extra_fields', 'stricter', `Undeclared fields of ${subject} must now be ${typeOf(after.values)}`);
  } else if (before.values && before.values.kind !== 'any' && after.extra !== 'forbid') {
    note('extra_fields', 'looser', `Undeclared fields of ${subject} no longer have to be ${typeOf(before.values)}`);
  }
  if (before.extra === after.extra || [before, after].some(({ types }) => types?.includes('object') === false)) return;
  if (after.extra === 'forbid') note('extra_fields', 'stricter', `${subject} no longer allows undeclared fields`);
  else if (before.extra === 'forbid') note('extra_fields', 'looser', `${subject} now allows undeclared fields`);
  else
    note('extra_fields', 'output', `${subject} now ${after.extra === 'ignore' ? 'drops' : 'keeps'} undeclared fields`);
}

/** For each new field, the removed one that it most likely is. The strongest sign is tried first. */
function likelyRenames(
  { before, after, walk }: Pair,
  removed: readonly Field[],
  added: readonly Field[],
): Map<Field, Field> {
  function isAlike(old: Field, next: Field): boolean {
    return walk.classOf(old.node) === walk.classOf(next.node) && old.required === next.required;
  }
  const signs: ((old: Field, next: Field) => boolean)[] = [
    (old, next) => inputNamesOf(next).some((path) => formatPath(path) === old.name),
    (old, next) => squashed(old.name) === squashed(next.name),
    (old, next) =>
      typeOf(old.shape) === typeOf(next.shape) &&
      old.shape.description !== undefined &&
      old.shape.description === next.shape.description,
    (old, next) => typeOf(old.shape) === typeOf(next.shape) && sharesName(old.name, next.name),
    (old, next) =>
      isAlike(old, next) &&
      (added.length + removed.length === 2 || before.fields.indexOf(old) === after.fields.indexOf(next)),
  ];
  const renames = new Map<Field, Field>();
  const left = new Set(removed);
  for (const sign of signs) {
    for (const next of added) {
      const old = renames.has(next) ? undefined : [...left].find((candidate) => sign(candidate, next));
      if (!old) continue;
      renames.set(next, old);
      left.delete(old);
    }
  }
  return renames;
}

function squashed(name: string): string {
  return name.toLowerCase().replaceAll(/[\s_.-]/g, '');
}

function sharesName(before: string, after: string): boolean {
  const [short = '', long = ''] = [squashed(before), squashed(after)].sort((left, right) => left.length - right.length);
  return short.length >= 3 && (long.includes(short) || nearest(before, [after]) !== undefined);
}
