import { readdirSync, readFileSync } from 'node:fs';
import { parseContract } from '@covenant/model';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { corpusPath, hasCorpora } from '../../../testing/corpora.ts';
import { type ExportOptions, exportContract, importContract } from './index.ts';
import { awkwardContract } from './testing/awkward.ts';
import { corpusContracts } from './testing/corpus-contracts.ts';
import { avroType, odcsFaults, openApiFaults } from './testing/peers.ts';
import { openWarehouse, warehouseNames } from './testing/warehouses.ts';

describe.skipIf(!hasCorpora())('every schema of the public test data, and our examples,', () => {
  let contracts: ReturnType<typeof corpusContracts>;
  beforeAll(() => {
    const files = [
      ...readdirSync('examples')
        .filter((name) => name.endsWith('.yaml'))
        .map((name) => `examples/${name}`),
      corpusPath('pycharter/book/book_contract.yaml'),
    ];
    const ours = files.map((name) => ({ name, contract: parseContract(readFileSync(name, 'utf8')) }));
    contracts = [...ours, { name: 'awkward', contract: awkwardContract() }, ...corpusContracts()];
    expect(contracts.length).toBeGreaterThan(141 + 333);
  });

  /** The first fault of each export that has one. */
  async function faultsOf(
    target: string,
    judge: (output: string | Uint8Array) => unknown,
    options: ExportOptions = {},
  ) {
    const faults: string[] = [];
    for (const { name, contract } of contracts) {
      try {
        const { text, bytes } = await exportContract(contract, target, options);
        const found = await judge(text ?? bytes);
        if (Array.isArray(found) && found.length > 0) faults.push(`${name}: ${String(found[0]).slice(0, 300)}`);
      } catch (error) {
        faults.push(`${name}: ${String(error).slice(0, 300)}`);
      }
    }
    return faults;
  }

  test('gives ODCS that the 3.1 schema accepts', async () => {
    expect(await faultsOf('odcs', (text) => odcsFaults(parse(String(text))))).toEqual([]);
  });

  test('gives OpenAPI that a parser accepts', async () => {
    expect(await faultsOf('openapi', (text) => openApiFaults(String(text)))).toEqual([]);
  });

  test('gives Avro that a parser accepts', async () => {
    expect(await faultsOf('avro', (text) => avroType(String(text)))).toEqual([]);
  });

  test.each(warehouseNames)(
    'gives tables and checks that run on %s',
    async (dialect) => {
      const warehouse = await openWarehouse(dialect);
      const faults: string[] = [];
      for (const { name, contract } of contracts) {
        const scripts = await Promise.all(
          ['sql', 'sql-checks'].map((target) => exportContract(contract, target, { dialect })),
        );
        await warehouse.clear();
        await warehouse
          .run(scripts.map(({ text }) => text).join('\n'))
          .catch((error: Error) => faults.push(`${name}: ${error.message.slice(0, 300)}`));
      }
      await warehouse.close();
      expect(faults).toEqual([]);
    },
    600_000,
  );

  test.each(['dbt', 'markdown', 'html'])('exports to %s', async (target) => {
    expect(await faultsOf(target, (text) => expect(text).not.toMatch(/\[object Object\]/))).toEqual([]);
  });

  test('gives a workbook that imports again', async () => {
    expect(await faultsOf('xlsx', (bytes) => importContract(bytes))).toEqual([]);
  });
});
