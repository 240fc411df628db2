import {
  type Contract,
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  jsonEqual,
  type Shape,
  subschemaKeywords,
  subschemaMapKeywords,
} from '@covenant/contract';
import type { Change } from '../diff-result.ts';
import { canonical } from '../meaning/expressions.ts';
import { valueKeywordNames } from '../meaning/value-keywords.ts';
import { childPath, type Pair } from './pair.ts';
import { restated } from './words.ts';

const flags = [
  ['secret', 'output', 'secret'],
  ['exclude', 'output', 'left out of the output'],
  ['deprecated', 'wording', 'deprecated'],
  ['readOnly', 'wording', 'marked read-only'],
  ['writeOnly', 'wording', 'marked write-only'],
] as const;

/** Keywords that are compared by their meaning, or that only say where things are kept. */
const understood = new Set([
  ...valueKeywordNames,
  ...subschemaKeywords,
  ...subschemaMapKeywords,
  ...`type format required dependentRequired dependencies minContains maxContains title description default examples deprecated readOnly writeOnly
  discriminator coercion validations version id $id $schema $ref $anchor $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor $defs definitions
  x-validators x-aliases x-serialization-alias x-computed x-default x-exclude x-secret x-on-error x-classification x-references x-checks
  x-primary-key x-unique x-config`.split(/\s+/),
]);

/** What alters the cleaned record without failing it, and what only describes. */
export function noteTraitChanges(pair: Pair): void {
  const { before, after, subject, note } = pair;
  const [was, is] = [before, after].map((shape) =>
    shape.freshDefault ? `a fresh ${shape.freshDefault}` : shape.default,
  );
  if (!jsonEqual(was, is)) {
    note(
      'default',
      'output',
      before.secret || after.secret
        ? `The default of ${subject} changed`
        : restated(`The default of ${subject}`, was, is),
    );
  }
  const [oldFormula, newFormula] = [before.computed, after.computed].map((text) => text && canonical(text));
  if (oldFormula !== newFormula)
    note('computed', 'output', restated(`The formula of ${subject}`, before.computed, after.computed));
  if (before.onError !== after.onError) {
    const outcome =
      after.onError === 'omit' ? 'is now left out' : after.onError ? 'now gets its default' : 'now fails the record';
    note(
      'on_error',
      before.onError && after.onError ? 'output' : after.onError ? 'looser' : 'stricter',
      `A faulty ${subject} ${outcome}`,
    );
  }
  for (const [flag, direction, words] of flags) {
    if (!before[flag] === !after[flag]) continue;
    note(
      flag,
      direction,
      `${subject} is ${after[flag] ? 'now' : 'no longer'} ${words}`,
      flag === 'exclude' && after.exclude ? 'major' : undefined,
    );
  }
  if (before.classification !== after.classification) {
    note(
      'classification',
      'wording',
      restated(`The classification of ${subject}`, before.classification, after.classification),
    );
  }
  if (before.title !== after.title)
    note('title', 'wording', restated(`The title of ${subject}`, before.title, after.title));
  if (before.description !== after.description) {
    note('description', 'wording', `The description of ${subject} ${happening(before.description, after.description)}`);
  }
  if (!jsonEqual(before.examples, after.examples)) note('examples', 'wording', `The examples of ${subject} changed`);
  const [oldNotes, newNotes] = [annotationsOf(before), annotationsOf(after)];
  for (const keyword of new Set([...oldNotes.keys(), ...newNotes.keys()])) {
    const [old, next] = [oldNotes.get(keyword), newNotes.get(keyword)];
    if (!jsonEqual(old, next)) note('annotation', 'wording', `The ${keyword} of ${subject} ${happening(old, next)}`);
  }
}

function happening(before: unknown, after: unknown): string {
  return before === undefined ? 'was added' : after === undefined ? 'was removed' : 'changed';
}

function annotationsOf({ parts }: Shape): Map<string, JsonValue> {
  const annotations = new Map<string, JsonValue>();
  for (const { raw } of parts.toReversed()) {
    if (typeof raw === 'boolean') continue;
    for (const keyword of Object.keys(raw))
      if (!understood.has(keyword)) annotations.set(keyword, raw[keyword] ?? null);
  }
  return annotations;
}

/** The parts of the document around the schema. A new version number alone is not a change. */
export function sectionChanges(before: Contract, after: Contract): Change[] {
  const changes: Change[] = [];
  function compare(old: JsonValue | undefined, next: JsonValue | undefined, path: string): void {
    if (path === 'metadata.version' || jsonEqual(old, next)) return;
    const [oldFields, newFields] = [old ?? {}, next ?? {}];
    if (isJsonObject(oldFields) && isJsonObject(newFields)) {
      for (const key of Object.keys({ ...oldFields, ...newFields }))
        compare(getOwn(oldFields, key), getOwn(newFields, key), childPath(path, key));
      return;
    }
    const kind = path.split('.')[0] ?? '';
    const isLong = path === 'samples' || path.endsWith('description');
    const msg = isLong ? `${path} ${path === 'samples' ? 'changed' : happening(old, next)}` : restated(path, old, next);
    changes.push({
      kind: /^(metadata|ownership|governance_rules|samples)$/.test(kind) ? kind : 'section',
      path,
      msg,
      direction: 'wording',
      bump: 'patch',
    });
  }
  compare(sectionsOf(before), sectionsOf(after), '');
  return changes;
}

function sectionsOf({ document, schemaPath, metadata, ownership, governanceRules }: Contract): JsonObject {
  const { schema, coercion_rules, validation_rules, ...others } =
    schemaPath.length > 0 && isJsonObject(document) ? document : ({} as JsonObject);
  return { ...others, metadata, ownership, governance_rules: governanceRules };
}
