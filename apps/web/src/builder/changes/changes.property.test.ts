import { readFileSync } from 'node:fs';
import {
  ContractError,
  documentOf,
  EditError,
  type JsonValue,
  jsonEqual,
  parseDocument,
  printDocument,
  valueAt,
} from '@covenant/contract';
import { parseContract } from '@covenant/model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { referenceEdit } from '../../../../../packages/contract/src/edit/testing/reference-edit.ts';
import { spellings } from '../../../../../packages/contract/src/edit/testing/spellings.ts';
import { byEffort } from '../../../../../testing/effort.ts';
import { emptyHistory, record, stepBack } from '../../document/text-history.ts';
import { outlineOf } from '../outline/outline-of.ts';
import { intentFor, picks } from '../testing/random-intents.ts';
import type { Intent } from './intent.ts';
import { makeChange } from './make-change.ts';
import { planChange } from './plan-change.ts';

const examples = ['orders', 'invoices', 'sensor-readings'].map(
  (name) =>
    parseDocument(readFileSync(new URL(`../../../../../examples/${name}.contract.yaml`, import.meta.url), 'utf8'))
      .value,
);
// The picks are indexes, so a smaller one is no simpler, and shrinking them takes minutes.
const settings = { seed: 8, endOnFailure: true, numRuns: byEffort(6, 100) };

/** The new text, or nothing where the builder gives one of its own reasons. A crash or an unsafe edit is no reason. */
function attempt(text: string, intent: Intent): string | undefined {
  try {
    return makeChange(parseContract(text), intent, parseContract).text;
  } catch (error) {
    const isOwnReason = (error as Error).constructor === Error && !((error as Error).cause instanceof EditError);
    if (
      !isOwnReason ||
      ((error as Error).cause instanceof ContractError && !['retype', 'move', 'group', 'extract'].includes(intent.kind))
    )
      throw error;
    return undefined;
  }
}

/** The stretch of `before` outside which the two texts are the same. */
function changedStretch(before: string, after: string) {
  let [start, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (start < shortest && before[start] === after[start]) start++;
  while (tail < shortest - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail };
}

/** As written, from its key to its last value: each section and field that no edit is in or around. */
function bystanders(contract, edits): string[] {
  const { text, value, locate } = parseDocument(contract.text);
  const edited = edits.flatMap((edit) => [edit.path, edit.from, edit.to].filter(Array.isArray));
  const overlaps = (left, right) => left.every((step, index) => index >= right.length || step === right[index]);
  const lastValue = (path) => {
    const inner = valueAt(value, path);
    const key = typeof inner === 'object' && inner ? Object.keys(inner).at(-1) : undefined;
    return key === undefined ? path : lastValue([...path, Array.isArray(inner) ? Number(key) : key]);
  };
  const fields = [...outlineOf(contract).rows.values()].filter(({ role }) => role === 'field');
  return [...Object.keys(value).map((key) => [key]), ...fields.map(({ path }) => path)]
    .filter((path) => !edited.some((other) => overlaps(path, other)))
    .map((path) => text.slice(locate(path, true).start, locate(lastValue(path)).end));
}

const commentsIn = (text: string) => (text.match(/# (above|beside) \d+|\/\/ note|\/\* above/g) ?? []).sort();

describe.each(Object.entries({ ...spellings, 'our own YAML': (value: JsonValue) => printDocument(value, 'yaml') }))(
  'random builder edits to %s',
  (_, spell) => {
    it('hold what was planned, leave the bytes of all else alone, and are undone exactly', () => {
      let made = 0;
      fc.assert(
        fc.property(fc.constantFrom(...examples), fc.array(picks, { minLength: 3, maxLength: 3 }), (example, steps) => {
          let text = spell(example);
          let timeline = { text, history: emptyHistory };
          const earlier = [];
          for (const step of steps) {
            const contract = parseContract(text);
            const { intent } = intentFor(outlineOf(contract), step)!;
            const next = attempt(text, intent);
            if (next === undefined) continue;
            made++;
            const { edits } = planChange(contract, intent);
            const untouched = bystanders(contract, edits);
            expect(untouched.length).toBeGreaterThan(1);
            expect(untouched.filter((bytes) => !next.includes(bytes))).toEqual([]);
            const planned = edits.reduce(referenceEdit, parseDocument(text).value);
            expect(jsonEqual(parseDocument(next).value, planned)).toBe(true);
            if (['add', 'rename', 'duplicate'].includes(intent.kind))
              expect(commentsIn(next)).toEqual(commentsIn(text));
            earlier.unshift(text);
            timeline = record(timeline, next, { time: 0 });
            text = next;
          }
          for (const before of earlier) {
            timeline = stepBack(timeline);
            expect(timeline.text).toBe(before);
          }
        }),
        settings,
      );
      expect(made).toBeGreaterThan(settings.numRuns * 2);
    });

    it("change no byte outside the field's own lines when they set a keyword, and none at all once it is cleared", () => {
      fc.assert(
        fc.property(
          fc.constantFrom(...examples),
          picks,
          fc.constantFrom('x-serialization-alias', 'title', 'deprecated'),
          (example, step, setting) => {
            const text = spell(example);
            const contract = parseContract(text);
            const { row } = intentFor(outlineOf(contract), { ...step, kind: 0 })!;
            fc.pre(!(setting in row.settings));
            const set = attempt(text, {
              kind: 'set',
              paths: [row.path],
              setting,
              value: setting === 'deprecated' || step.name,
            })!;
            const { start, end } = changedStretch(text, set);
            expect(start).toBeGreaterThan(documentOf(contract)!.locate(row.path, true).start);
            // In flow style, the entry before the new one needs a comma ahead of its comment.
            expect(text.slice(start, end)).toMatch(/^( # beside \d+)?$/);
            expect(attempt(set, { kind: 'set', paths: [row.path], setting, value: undefined })).toBe(text);
          },
        ),
        settings,
      );
    });

    it('restore every byte when a rename is reversed', () => {
      fc.assert(
        fc.property(fc.constantFrom(...examples), picks, (example, step) => {
          const text = spell(example);
          const { row } = intentFor(outlineOf(parseContract(text)), { ...step, kind: 0 })!;
          const renamed = attempt(text, { kind: 'rename', path: row.path, to: 'zzz' })!;
          expect(renamed.replaceAll('zzz', row.name)).toBe(text);
          expect(attempt(renamed, { kind: 'rename', path: row.path.with(-1, 'zzz'), to: row.name })).toBe(text);
        }),
        settings,
      );
    });
  },
);
