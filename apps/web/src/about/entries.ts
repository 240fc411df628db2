import { entriesOf, isJsonObject, type JsonObject, type JsonValue, toPointer, valueAt } from '@covenant/contract';

export interface AboutEntry {
  readonly path: readonly string[];
  readonly label: string;
  /** `code` is for what is too deep for a form. */
  readonly kind: 'text' | 'lines' | 'count' | 'list' | 'value' | 'code';
  readonly placeholder?: string;
  /** Not one of the usual entries, so it is there only while it is written. */
  readonly isOwn?: boolean;
}

export interface AboutSection {
  readonly key: string;
  readonly title: string;
  readonly entries: readonly AboutEntry[];
}

type Usual = readonly [path: string, label: string, kind: AboutEntry['kind'], placeholder?: string];

// biome-ignore format: a table
const usual: readonly (readonly [key: string, title: string, entries: readonly Usual[]])[] = [
  ['metadata', 'Overview', [
    ['version', 'Version', 'text', '1.0.0'],
    ['description', 'Description', 'lines', 'What one record is, and what the data is for'],
    ['domain', 'Domain', 'text', 'Such as sales'],
    ['status', 'Status', 'text', 'Such as draft, active or retired'],
    ['tags', 'Tags', 'list'],
  ]],
  ['ownership', 'Ownership', [
    ['owner', 'Owner', 'text', 'Who answers for this data'],
    ['team', 'Team', 'text'],
    ['contact', 'Contact', 'text', 'An e-mail address or a channel'],
  ]],
  ['governance_rules', 'Governance', [
    ['data_retention.days', 'Keep for (days)', 'count'],
    ['access_control.level', 'Access level', 'text', 'Such as public, internal or restricted'],
  ]],
];

function wordsOf(keys: readonly string[]): string {
  return keys
    .join(': ')
    .replaceAll('_', ' ')
    .replace(/^./, (letter) => letter.toUpperCase());
}

function isPlain(value: JsonValue): boolean {
  return typeof value !== 'object' || value === null;
}

function writtenEntries(value: JsonValue | undefined, path: readonly string[]): AboutEntry[] {
  if (value === undefined) return [];
  if (isJsonObject(value)) return entriesOf(value).flatMap(([key, item]) => writtenEntries(item, [...path, key]));
  const listKind = Array.isArray(value) && value.every(isPlain) ? 'list' : 'code';
  const kind = Array.isArray(value)
    ? listKind
    : typeof value !== 'string'
      ? 'value'
      : value.length > 40 || value.includes('\n')
        ? 'lines'
        : 'text';
  return [{ path, label: wordsOf(path.length > 1 ? path.slice(1) : path), kind, isOwn: true }];
}

/** A usual entry gives way where the contract writes that place in another form, such as an owner with a name and a role. */
function fits(sections: JsonObject, { path, kind }: AboutEntry): boolean {
  const value = valueAt(sections, path) ?? null;
  const hasRoom = path
    .slice(0, -1)
    .every((_, depth) => isJsonObject(valueAt(sections, path.slice(0, depth + 1)) ?? {}));
  return hasRoom && (kind === 'list' ? [value].flat().every(isPlain) : isPlain(value));
}

/** The usual entries, then everything else that the contract says, so that nothing in it is out of sight. */
export function sectionsOf(sections: JsonObject): AboutSection[] {
  const others = Object.keys(sections).filter((key) => !usual.some(([known]) => known === key));
  return [...usual, ...others.map((key) => [key, wordsOf([key]), []] as const)].map(([key, title, listed]) => {
    const offered = listed
      .map(
        ([path, label, kind, placeholder]): AboutEntry => ({
          path: [key, ...path.split('.')],
          label,
          kind,
          ...(placeholder && { placeholder }),
        }),
      )
      .filter((entry) => fits(sections, entry));
    const pointers = new Set(offered.map(({ path }) => toPointer(path)));
    const written = writtenEntries(valueAt(sections, [key]) ?? undefined, [key]);
    return { key, title, entries: [...offered, ...written.filter(({ path }) => !pointers.has(toPointer(path)))] };
  });
}
