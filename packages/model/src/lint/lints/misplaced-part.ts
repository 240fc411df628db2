import { type Finding, isJsonObject } from '@covenant/contract';
import { warning } from '../findings.ts';
import type { LintSubject } from './lint.ts';
import { schemaKeywords } from './misspelt-keyword.ts';

const schemaParts = ['required', 'additionalProperties', 'x-config', 'x-checks', 'x-primary-key', 'x-unique'];
const envelopeParts = ['samples', 'coercion_rules', 'validation_rules'];

/** A part on the wrong side of `schema`, and a document in which nothing is a schema. */
export function misplacedPart({ contract: { document, schemaPath } }: LintSubject): Finding[] {
  if (!isJsonObject(document)) return [];
  const keys = Object.keys(document);
  const idle = (key: string, msg: string): Finding => warning('no_effect', { path: [key] }, msg, { onKey: true });
  if (schemaPath.length > 0) {
    return keys
      .filter((key) => schemaParts.includes(key))
      .map((key) => idle(key, `${key} has no effect here. Move it under "schema".`));
  }
  const group = keys.find((key) => isJsonObject(document[key]));
  if (group !== undefined && !keys.some((key) => schemaKeywords.has(key))) {
    const msg = 'Nothing here is a schema, so any data passes. Fields go under "properties"; import other formats.';
    return [idle(group, msg)];
  }
  return keys
    .filter((key) => envelopeParts.includes(key))
    .map((key) => idle(key, `${key} has no effect inside a schema. Move the schema under "schema", beside it.`));
}
