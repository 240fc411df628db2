import { inputNamesOf, type JsonValue, type SchemaNode, shapeOf } from '@covenant/contract';
import { type Kind, kindOf } from '../logic/formula.ts';
import { itemSuffix } from '../solver/arrays.ts';
import { undeclaredName } from '../solver/objects.ts';
import type { Style } from '../solver/solver.ts';

type Table<T> = readonly (readonly [RegExp, readonly T[]])[];

// Each pattern is tried on the field's name as lower-case words with spaces between.
const texts: Table<string> = [
  [/e ?mail/, ['name@example.com', 'orders@example.org', 'team@example.net']],
  [
    /\b(url|uri|link|website|href|homepage)s?$/,
    ['https://example.com/page', 'https://example.org/docs', 'https://example.net/a'],
  ],
  [/phone|mobile|\b(tel|fax)\b/, ['+1 202 555 0142', '+44 20 7946 0123', '+1 202 555 0199']],
  [/country/, ['NL', 'PT', 'NO', 'NLD', 'Portugal']],
  [/currency/, ['EUR', 'USD', 'GBP']],
  [/city|town/, ['Lisbon', 'Oslo', 'Utrecht']],
  [/post ?(al )?code|\bzip/, ['1011 AB', '10115', '90210']],
  [/street|address$/, ['1 Example Street', '22 Sample Road', '5 Test Lane']],
  [/\b(language|locale|lang)\b/, ['en', 'pt', 'nl']],
  [/\b(first|given) name/, ['Sample', 'Example', 'Test']],
  [/\b(last|family) name|surname/, ['Person', 'Customer', 'User']],
  [/company|supplier|vendor|organi[sz]ation/, ['Example Ltd', 'Sample & Co', 'Test Trading']],
  [/\b(sku|code|ref|reference)$/, ['ABC-12345', 'KLM-20931', 'XYZ-77104']],
  [/\b(id|key|number|no)$/, ['A-1042', 'B-2087', 'C-3310']],
  [
    /\b(note|comment|memo|description|message|remark|reason|summary)s?$/,
    ['A short note', 'Checked twice', 'See attachment'],
  ],
  [/colou?r/, ['blue', 'green', 'red']],
  [/version/, ['1.2.0', '2.0.1', '0.9.4']],
  [/\b(date|day)$/, ['2025-03-14', '2025-04-02', '2024-11-05']],
];

const numbers: Table<number> = [
  [/\b(lat|latitude)$/, [52.37, 38.72, 59.91]],
  [/\b(lon|lng|longitude)$/, [4.9, -9.14, 10.75]],
  [/discount|rate|ratio|share|probability/, [0.15, 0.2, 0.05, 15]],
  [/price|amount|total|cost|\b(net|gross|fee|balance|salary)\b/, [19.99, 4.5, 120, 20]],
  [/quantity|\b(qty|count|seats|items)\b/, [2, 5, 12]],
  [/\b(id|number|no)$/, [1042, 2087, 3310]],
  [/\byear/, [2025, 2021, 1998]],
  [/\bage$/, [34, 52, 27]],
  [/temp/, [21.5, 18, 4.2]],
  [/percent|humidity|\bpct/, [45, 80, 12]],
  [/pages|weight|size|length|width|height/, [320, 48, 150]],
];

export interface StyleOptions {
  /** Nodes whose `examples` and defaults are the most believable values for fields of their names. */
  readonly nodes: readonly SchemaNode[];
  /** Another seed gives other values. */
  readonly seed?: number;
  readonly fills?: Style['fills'];
}

export function believableStyle({ nodes, seed = 0, fills = () => false }: StyleOptions): Style {
  let stated: Map<string, JsonValue[]> | undefined;
  function suggest(name: string, kind: Kind): JsonValue[] {
    if (name === undeclaredName) return ['extra', 'other'];
    stated ??= statedValues(nodes);
    const own = (stated.get(name) ?? []).filter((value) => kindOf(value) === kind);
    const words = name
      .replace(itemSuffix, '')
      .replace(/([a-z\d])([A-Z])/g, '$1 $2')
      .replace(/[^\p{L}\d]+/gu, ' ')
      .trim()
      .toLowerCase();
    return [...rotated(own, seed), ...rotated(generalValues(words, kind), seed)];
  }
  return { suggest, fills };
}

function generalValues(words: string, kind: Kind): readonly JsonValue[] {
  if (kind === 'boolean') return [true, false];
  if (kind === 'number') return numbers.find(([name]) => name.test(words))?.[1] ?? [1, 7, 42];
  if (kind !== 'string') return [];
  const noun = words.slice(0, 24) || 'text';
  return texts.find(([name]) => name.test(words))?.[1] ?? [`Sample ${noun}`, `Another ${noun}`, `Example ${noun}`];
}

function statedValues(nodes: readonly SchemaNode[]): Map<string, JsonValue[]> {
  const stated = new Map<string, JsonValue[]>();
  for (const owner of nodes) {
    for (const [name, node] of owner.properties ?? []) {
      if (!node.examples && node.default === undefined && !node.ref) continue;
      const shape = shapeOf(node);
      const values = shape.secret ? [] : [...(shape.examples ?? []), shape.default ?? null];
      for (const [input] of inputNamesOf({ name, shape, node, owner, required: false })) {
        stated.set(String(input), [
          ...(stated.get(String(input)) ?? []),
          ...values.filter((value) => value !== null && value !== ''),
        ]);
      }
    }
  }
  return stated;
}

export function rotated<T>(values: readonly T[], seed: number): T[] {
  const start = Math.abs(seed) % Math.max(1, values.length);
  return [...values.slice(start), ...values.slice(0, start)];
}
