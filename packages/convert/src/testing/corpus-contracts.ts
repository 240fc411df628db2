import { readdirSync, readFileSync } from 'node:fs';
import type { Contract } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { corpusPath } from '../../../../testing/corpora.ts';

const schemaFile = /^(?:schemastore\/[^/]+\/schema|iglu\/[^/]+\/[\d-]+|pycharter\/schemas\/\w+)\.json$/;

/** Every SchemaStore, Iglu and PyCharter schema of the public test data, or one in `stride`. */
export function corpusContracts(stride = 1): { name: string; contract: Contract }[] {
  return readdirSync(corpusPath(), { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => schemaFile.test(name))
    .sort()
    .filter((_, index) => index % stride === 0)
    .map((name) => ({ name, contract: parseContract(readFileSync(corpusPath(name), 'utf8')) }));
}
