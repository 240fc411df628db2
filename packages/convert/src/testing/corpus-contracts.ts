import { readdirSync, readFileSync } from 'node:fs';
import type { Contract } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { corpusPath } from '../../../../testing/corpora.ts';

/** Every SchemaStore, Iglu and PyCharter schema of the public test data. */
export function corpusContracts(): { name: string; contract: Contract }[] {
  return ['schemastore/schemas', 'iglu/schemas', 'pycharter/schemas'].flatMap((folder) =>
    readdirSync(corpusPath(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => `${entry.parentPath}/${entry.name}`)
      .sort()
      .map((file) => ({
        name: file.slice(corpusPath().length + 1),
        contract: parseContract(readFileSync(file, 'utf8')),
      })),
  );
}
