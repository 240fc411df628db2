/** A type as the members of a union, none of which needs brackets to stand in one. No members is `never`. */
export type Alternatives = readonly string[];

export const anything: Alternatives = ['unknown'];

const longestLine = 80;

function isCovered(member: string, all: ReadonlySet<string>): boolean {
  if (member.startsWith('"')) return all.has('string');
  if (member === 'true' || member === 'false') return all.has('boolean');
  return /^-?\d/.test(member) && all.has('number');
}

export function either(...types: readonly Alternatives[]): Alternatives {
  const all = new Set<string>();
  for (const type of types) for (const member of type) all.add(member);
  if (all.has('unknown')) return anything;
  const last = all.delete('null') ? ['null'] : [];
  return [...[...all].filter((member) => !isCovered(member, all)), ...last];
}

export function inline(type: Alternatives): string {
  return type.join(' | ') || 'never';
}

/** What follows a `:` or `=`, with a long union on a line for each member. */
export function afterColon(type: Alternatives): string {
  const text = inline(type);
  if (type.length < 2 || text.length <= longestLine) return ` ${text}`;
  return type.map((member) => `\n  | ${member.replaceAll('\n', '\n    ')}`).join('');
}

export function bracketed(type: Alternatives): string {
  const text = inline(type);
  return / [|&] /.test(text) ? `(${text})` : text;
}

export function both(types: readonly Alternatives[]): Alternatives {
  const narrowing = types.filter((type) => type[0] !== 'unknown');
  if (narrowing.some((type) => type.length === 0)) return [];
  if (narrowing.length < 2) return narrowing[0] ?? anything;
  return [narrowing.map((type) => (type.length > 1 ? bracketed(type) : inline(type))).join(' & ')];
}
