import { readdirSync } from 'node:fs';
import { isJsonObject, type JsonObject, type JsonValue, type Path, valueAt } from '@covenant/contract';
import { corpusPath } from '../../../../testing/corpora.ts';
import { readJson } from '../../../model/src/testing/corpus.ts';
import type { Draw } from './draw.ts';

export { schemaStore, suiteGroups } from '../../../model/src/testing/corpus.ts';

export interface Step {
  readonly name: string;
  readonly before: JsonValue;
  readonly after: JsonValue;
  /** Records to hold the verdicts against. */
  readonly documents?: readonly JsonValue[];
}

/** Each Iglu contract's versions, oldest first. */
export function igluVersions(): { name: string; schema: JsonValue }[][] {
  const folders = readdirSync(corpusPath('iglu'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) =>
    readdirSync(corpusPath('iglu', name))
      .sort((left, right) => left.localeCompare(right, 'en', { numeric: true }))
      .map((file) => ({ name: `${name}/${file}`, schema: readJson(corpusPath('iglu', name, file)) })),
  );
}

export function igluSteps(): Step[] {
  return igluVersions().flatMap((versions) =>
    versions
      .slice(1)
      .map(({ name, schema }, index) => ({ name, before: versions[index]?.schema ?? null, after: schema })),
  );
}

const maps = ['properties', 'patternProperties', 'definitions', '$defs'];
const lists = ['allOf', 'anyOf', 'oneOf'];
const children = ['items', 'additionalProperties', 'not', 'if', 'then', 'else', 'contains', 'propertyNames'];
const limits = [
  'minimum',
  'maximum',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minProperties',
  'maxProperties',
];
const removable = [
  ...lists,
  ...children,
  ...limits,
  'type',
  'enum',
  'const',
  'required',
  'pattern',
  'format',
  'uniqueItems',
  'dependencies',
  '$ref',
];

/** `value` is `undefined` where the keyword is taken out. */
type KeywordEdit = readonly [place: Path, keyword: string, value: JsonValue | undefined];

function* editsOf(node: JsonValue | undefined, place: Path): Generator<KeywordEdit> {
  if (!isJsonObject(node)) return;
  for (const keyword of removable) if (keyword in node) yield [place, keyword, undefined];
  for (const keyword of limits) if (typeof node[keyword] === 'number') yield [place, keyword, node[keyword] + 1];
  if (Array.isArray(node.enum))
    yield [place, 'enum', node.enum.length > 1 ? node.enum.slice(1) : [...node.enum, 'other']];
  if (typeof node.type === 'string') yield [place, 'type', node.type === 'string' ? 'integer' : [node.type, 'string']];
  if (node.type === 'string') yield [place, 'maxLength', 8];
  if (node.type === 'array') yield [place, 'uniqueItems', !node.uniqueItems];
  if (isJsonObject(node.properties)) yield [place, 'required', Object.keys(node.properties).slice(-1)];
  if (isJsonObject(node.properties) && !('additionalProperties' in node)) yield [place, 'additionalProperties', false];
  for (const keyword of children) yield* editsOf(node[keyword], [...place, keyword]);
  for (const keyword of [...maps, ...lists]) {
    for (const [key, child] of Object.entries<JsonValue>(Object(node[keyword])))
      yield* editsOf(child, [...place, keyword, lists.includes(keyword) ? Number(key) : key]);
  }
}

/** Copies of a schema, each with one keyword added, changed or taken out at a place drawn at random. */
export function singleKeywordEdits(name: string, before: JsonValue, draw: Draw, count: number): Step[] {
  const edits = [...editsOf(before, [])];
  return Array.from({ length: Math.min(count, edits.length) }, () => {
    const [[place, keyword, value]] = edits.splice(draw.below(edits.length), 1) as [KeywordEdit];
    const after = structuredClone(before);
    const node = valueAt(after, place) as JsonObject;
    if (value === undefined) delete node[keyword];
    else node[keyword] = value;
    return { name: `${name} ${[...place, keyword].join('/')} ${JSON.stringify(value) ?? 'removed'}`, before, after };
  });
}
