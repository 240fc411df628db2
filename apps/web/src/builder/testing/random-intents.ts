import fc from 'fast-check';
import type { Intent } from '../changes/intent.ts';
import { typeIds } from '../outline/field-types.ts';
import type { Outline, Row } from '../outline/outline.ts';

export interface Pick {
  readonly kind: number;
  readonly row: number;
  readonly other: number;
  readonly name: string;
}

const names = ['extra', 'a.b', 'a/b', '~', '__proto__', 'constructor', 'Order ID', 'no', '2024', 'é: #'];

export const picks: fc.Arbitrary<Pick> = fc.record({
  kind: fc.noBias(fc.nat()),
  row: fc.noBias(fc.nat()),
  other: fc.noBias(fc.nat()),
  name: fc.constantFrom(...names),
});

const nth = <Item>(items: readonly Item[], pick: number) => items[pick % items.length];

/** Something that the builder offers on one of the outline's rows. */
export function intentFor(outline: Outline, pick: Pick): { intent: Intent; row: Row } | undefined {
  const rows = [...outline.rows.values()];
  const fields = rows.filter(({ role }) => role === 'field');
  const [row, other] = [nth(fields, pick.row), nth(fields, pick.other)];
  const group = nth(
    rows.filter(({ holds }) => holds === 'field'),
    pick.other,
  );
  if (!row || !other || !group) return undefined;
  const { path } = row;
  const paths = [path];
  const set = (setting: string, value: boolean | number | string): Intent => ({ kind: 'set', paths, setting, value });
  const [use] = [...row.coercions, ...row.validations];
  const offered: (Intent | undefined)[] = [
    { kind: 'add', to: { parent: group.path }, name: pick.name, type: nth(typeIds, pick.row) },
    { kind: 'rename', path, to: pick.name },
    { kind: 'retype', paths, type: nth(typeIds, pick.other) ?? 'text' },
    { kind: 'remove', paths },
    { kind: 'duplicate', paths },
    { kind: 'move', paths, to: { parent: outline.rows.get(other.parent ?? '')?.path ?? [], before: other.path } },
    { kind: 'group', paths },
    { kind: row.definition === undefined ? 'extract' : 'inline', path },
    { kind: 'addRule', paths, rules: 'coercions', name: 'coerce_to_stripped_string' },
    { kind: 'addRule', paths, rules: 'validations', name: 'max_length' },
    use && { kind: 'removeRule', path, rule: use.path },
    set('required', !row.settings.required),
    set('nullable', !row.settings.nullable),
    set('maximum', pick.other),
    set('description', `${pick.name}\nline two`),
    set('x-classification', 'pii'),
  ];
  const intent = nth(offered.filter(Boolean), pick.kind);
  return intent && { intent, row };
}
