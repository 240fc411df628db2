import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Dialect, type JsonValue, parseDocument, parseJson } from '@covenant/contract';
import { corpusPath } from '../../../../testing/corpora.ts';

export interface SuiteGroup {
  file: string;
  description: string;
  schema: JsonValue;
  tests: { description: string; data: JsonValue; valid: boolean }[];
}

export const suiteDrafts: [folder: string, dialect: Dialect, cases: number][] = [
  ['draft2020-12', '2020-12', 1299],
  ['draft2019-09', '2019-09', 1259],
  ['draft7', 'draft-07', 927],
  ['draft6', 'draft-06', 839],
  ['draft4', 'draft-04', 618],
];

export function readJson(path: string) {
  return parseJson(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
}

export function jsonFiles(folder: string, recursive = false) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive, encoding: 'utf8' }).filter((file) => file.endsWith('.json'));
}

export function suiteGroups(...folder: string[]): SuiteGroup[] {
  const root = corpusPath('json-schema-test-suite', 'tests', ...folder);
  return jsonFiles(root).flatMap((file) =>
    (readJson(join(root, file)) as never as SuiteGroup[]).map((group) => ({ ...group, file })),
  );
}

export function suiteRemotes() {
  const root = corpusPath('json-schema-test-suite', 'remotes');
  return Object.fromEntries(
    jsonFiles(root, true).map((file) => [`http://localhost:1234/${file}`, readJson(join(root, file))]),
  );
}

export function schemaStore() {
  const root = corpusPath('schemastore');
  return readdirSync(root)
    .filter((name) => existsSync(join(root, name, 'schema.json')))
    .map((name) => ({
      name,
      schema: readJson(join(root, name, 'schema.json')),
      documents: ['valid', 'invalid'].flatMap((kind) =>
        (existsSync(join(root, name, kind)) ? readdirSync(join(root, name, kind)) : []).map((file) => ({
          file,
          valid: kind === 'valid',
          data: parseDocument(readFileSync(join(root, name, kind, file), 'utf8')).value,
        })),
      ),
    }));
}
