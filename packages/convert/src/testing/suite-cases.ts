import { readdirSync, readFileSync } from 'node:fs';
import { type JsonValue, parseJson, stringifyJson } from '@covenant/contract';
import { corpusPath } from '../../../../testing/corpora.ts';

interface SuiteGroup {
  description: string;
  schema: JsonValue;
  tests: { data: JsonValue; valid: boolean }[];
}

/** The groups of the official 2020-12 suite in a folder, without those that mention its server of remote schemas. */
export function suiteCases(folder: readonly string[]): (SuiteGroup & { name: string })[] {
  const path = (...file: string[]): string =>
    corpusPath('json-schema-test-suite/tests/draft2020-12', ...folder, ...file);
  const needsRemote = (file: string, schema: JsonValue): boolean =>
    /^(?:refRemote|vocabulary)/.test(file) ||
    /localhost:1234\/(?:draft2020-12\/)?(?:tree|extendible|detached|strict-)/.test(stringifyJson(schema));
  return readdirSync(path())
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) =>
      (parseJson(readFileSync(path(file), 'utf8')) as never as SuiteGroup[])
        .filter(({ schema }) => !needsRemote(file, schema))
        .map((group) => ({ ...group, name: `${file}: ${group.description}` })),
    );
}
