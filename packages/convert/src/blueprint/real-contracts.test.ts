import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { type Contract, isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import Papa from 'papaparse';
import { describe, test } from 'vitest';
import { corpusPath, hasCorpora, workloadPath } from '../../../../testing/corpora.ts';
import { expectAgreement, hasPydantic, type Trial, validators } from '../testing/run-exports.ts';

const strays: JsonValue[] = [
  null,
  true,
  0,
  -1,
  2.5,
  501,
  '',
  ' 12 ',
  '12.50',
  'PAID',
  'x'.repeat(201),
  '2025-03-05T10:00:00.120+01:00',
  '04-MAR-25',
  [],
  {},
];

/** The value with one thing in it left out, added or replaced, in every way. */
function variantsOf(value: JsonValue): JsonValue[] {
  if (Array.isArray(value)) return [...strays, ...variantsOf(value[0] ?? null).map((item) => [item])];
  if (!isJsonObject(value)) return strays;
  const changed = Object.keys(value).flatMap((key) => {
    const { [key]: item = null, ...others } = value;
    return [others, ...variantsOf(item).map((variant) => ({ ...others, [key]: variant }))];
  });
  return [...strays, { ...value, undeclared: 1 }, ...changed];
}

function trialOf(contract: Contract, records: readonly JsonValue[]): Trial {
  return { name: contract.name, contract, inputs: [...records, ...records.slice(0, 2).flatMap(variantsOf)] };
}

const read = (path: string) => parseContract(readFileSync(path, 'utf8'));

describe.each(validators)('%s gives the verdicts and cleaned values of the model, with no loss,', (target) => {
  const canRun = target === 'zod' || hasPydantic();

  test.skipIf(!canRun)('on the examples', () => {
    const contracts = readdirSync('examples')
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => read(`examples/${name}`));
    return expectAgreement(
      target,
      contracts.map((contract) =>
        trialOf(
          contract,
          contract.samples.map(({ data }) => data),
        ),
      ),
    );
  });

  test.skipIf(!canRun || !hasCorpora())("on PyCharter's book and the orders workload", () => {
    const book = {
      isbn: 9780000000002,
      title: 'Tides',
      author: { name: 'Anonymous', bio: null },
      price: '12.50',
      pages: '320',
      published_date: '2020-01-15T00:00:00Z',
      tags: ['sea'],
      in_stock: false,
    };
    const csv = execFileSync(process.execPath, [workloadPath('make-orders.mjs'), '1000'], { encoding: 'utf8' });
    const orders = Papa.parse<JsonObject>(csv, { header: true, skipEmptyLines: true }).data;
    return expectAgreement(target, [
      trialOf(read(corpusPath('pycharter/book/book_contract.yaml')), [book]),
      trialOf(read(workloadPath('orders.contract.yaml')), orders),
    ]);
  });
});
