import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { byEffort } from '../../../../testing/effort.ts';
import { isJsonObject, type JsonValue, jsonEqual, objectFromEntries, type Path, valueAt } from '../json.ts';
import { parseDocument } from '../text/parse-document.ts';
import type { DocumentEdit } from './document-edit.ts';
import { applyEdits, ensureEnvelope } from './index.ts';
import { pathsIn, referenceEdit } from './testing/reference-edit.ts';
import { spellings } from './testing/spellings.ts';

const key = fc.constantFrom(
  'a',
  'age',
  'b',
  'c',
  'type',
  '__proto__',
  'a.b',
  'a/b',
  '~',
  '',
  '2024',
  'no',
  'x y',
  '#',
  'é: ü',
);
const scalar = fc.oneof(
  fc.constantFrom<JsonValue>(
    null,
    true,
    false,
    0,
    -1.5,
    12,
    2n ** 63n,
    '',
    'null',
    '1.10',
    'a, b',
    "it's",
    '- x',
    '# y',
  ),
  fc.constantFrom('plain', 'two\nlines', 'two\nlines\n', ' padded ', '"q"', '[x]', '*a', 'tab\t', '2025-01-01', '<<'),
  fc.string({ maxLength: 5 }),
);
const mapOf = (item: fc.Arbitrary<JsonValue>, minLength = 0) =>
  fc.uniqueArray(fc.tuple(key, item), { selector: ([name]) => name, minLength, maxLength: 4 }).map(objectFromEntries);
const valueOfDepth = (depth: number): fc.Arbitrary<JsonValue> =>
  depth === 0
    ? scalar
    : fc.oneof(scalar, fc.array(valueOfDepth(depth - 1), { maxLength: 3 }), mapOf(valueOfDepth(depth - 1)));
const documents = mapOf(valueOfDepth(3), 2);
const choice = fc.record({ op: fc.nat(5), from: fc.nat(), to: fc.nat(), key, value: valueOfDepth(2) });

/** A new place in one of the document's collections. */
function freePlace(document: JsonValue, pick: number, name: string): Path | undefined {
  const parents = [[], ...pathsIn(document)].filter((path) => typeof (valueAt(document, path) ?? 0) === 'object');
  const path = parents[pick % parents.length]!;
  const parent = valueAt(document, path);
  if (Array.isArray(parent)) return [...path, pick % (parent.length + 1)];
  return isJsonObject(parent) && !Object.hasOwn(parent, name) ? [...path, name] : undefined;
}

function editFor(
  document: JsonValue,
  { op, from, to, key, value }: ReturnType<typeof choice.generate>['value'],
): DocumentEdit | undefined {
  const paths = pathsIn(document);
  const path = paths[from % paths.length];
  if (!path) return undefined;
  if (op === 0) return { op: 'set', path, value };
  if (op === 1) return { op: 'remove', path };
  if (op === 2) {
    const parent = valueAt(document, path.slice(0, -1));
    return isJsonObject(parent) && !Object.hasOwn(parent, key) ? { op: 'rename', path, to: key } : undefined;
  }
  const place = freePlace(op === 3 ? referenceEdit(document, { op: 'remove', path }) : document, to, key);
  if (!place) return undefined;
  if (op === 3) return { op: 'move', path, to: place };
  if (typeof place.at(-1) === 'number') return { op: 'insert', path: place, value };
  return { op: 'set', path: op === 4 ? place : [...place, 'missing', 'parents'], value };
}

const commentsIn = (text: string) => (text.match(/# (above|beside) \d+|\/\/ note|\/\* above/g) ?? []).sort();
const settings = { seed: 20, numRuns: byEffort(60, 2000) };

describe.each(Object.entries(spellings))('edits to %s', (_, spell) => {
  it('give the value that the same edits give on plain data, and keep comments unless they remove', () => {
    fc.assert(
      fc.property(documents, fc.array(choice, { maxLength: 5 }), (document, choices) => {
        const text = spell(document);
        const edits: DocumentEdit[] = [];
        let expected = parseDocument(text).value;
        for (const each of choices) {
          const edit = editFor(expected, each);
          if (edit) edits.push(edit);
          if (edit) expected = referenceEdit(expected, edit);
        }
        const result = applyEdits(text, edits);
        expect(jsonEqual(parseDocument(result).value, expected)).toBe(true);
        if (choices.every(({ op }) => op > 1)) expect(commentsIn(result)).toEqual(commentsIn(text));
        if (text.includes('\r\n')) expect(result).not.toMatch(/[^\r]\n/);
      }),
      settings,
    );
  });

  it('add an entry in one stretch, and take it out again to the byte', () => {
    fc.assert(
      fc.property(documents, choice, (document, { to, key, value }) => {
        const text = spell(document);
        const path = freePlace(document, to, key);
        fc.pre(path !== undefined && pathsIn(valueAt(document, path.slice(0, -1))!).length > 0);
        const added = applyEdits(text, [
          { op: typeof path!.at(-1) === 'number' ? 'insert' : 'set', path: path!, value },
        ]);
        expect(applyEdits(added, [{ op: 'remove', path: path! }])).toBe(text);
      }),
      settings,
    );
  });

  it('change nothing but the scalar that is set', () => {
    fc.assert(
      fc.property(documents, fc.nat(), (document, pick) => {
        const text = spell(document);
        const paths = pathsIn(document).filter((path) => typeof valueAt(document, path) === 'number');
        fc.pre(paths.length > 0);
        const path = paths[pick % paths.length]!;
        const { start, end } = parseDocument(text).locate(path);
        expect(applyEdits(text, [{ op: 'set', path, value: 777 }])).toBe(
          `${text.slice(0, start)}777${text.slice(end)}`,
        );
      }),
      { ...settings, numRuns: 30 },
    );
  });

  it('wrap the document in an envelope with all its comments', () => {
    fc.assert(
      fc.property(documents, (document) => {
        const text = spell(document);
        const wrapped = ensureEnvelope(text);
        expect(jsonEqual(parseDocument(wrapped).value, { schema: parseDocument(text).value })).toBe(true);
        expect(commentsIn(wrapped)).toEqual(commentsIn(text));
      }),
      { ...settings, numRuns: 30 },
    );
  });
});
