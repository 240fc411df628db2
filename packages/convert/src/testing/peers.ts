import { readFileSync } from 'node:fs';
import { compileErrors, validate } from '@readme/openapi-parser';
import type { ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import avro from 'avsc';
import { parse } from 'yaml';
import { corpusPath } from '../../../../testing/corpora.ts';

let validateOdcs: ValidateFunction | undefined;

/** What the standard's own 3.1 schema finds wrong with a document. */
export function odcsFaults(document: unknown): string[] {
  validateOdcs ??= new Ajv2019({ strict: false, validateFormats: false }).compile(
    JSON.parse(readFileSync(corpusPath('odcs/odcs-json-schema-v3.1.0.json'), 'utf8')),
  );
  return validateOdcs(document)
    ? []
    : (validateOdcs.errors ?? []).map(
        (error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
      );
}

export async function openApiFaults(text: string): Promise<string[]> {
  const result = await validate(parse(text), { resolve: { external: false } });
  return result.valid ? [] : [compileErrors(result)];
}

/** Throws where the text is no Avro schema. */
export function avroType(text: string): avro.Type {
  return avro.Type.forSchema(JSON.parse(text));
}
