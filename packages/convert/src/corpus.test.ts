import { readdirSync, readFileSync } from 'node:fs';
import { parseContract } from '@covenant/model';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { corpusPath, hasCorpora } from '../../../testing/corpora.ts';
import { byEffort } from '../../../testing/effort.ts';
import { type ExportOptions, exportContract, importContract } from './index.ts';
import { awkwardContract } from './testing/awkward.ts';
import { corpusContracts } from './testing/corpus-contracts.ts';
import { avroType, odcsFaults, openApiFaults } from './testing/peers.ts';
import { openWarehouse, warehouseNames } from './testing/warehouses.ts';

// The whole corpus takes minutes on the slow peers.
const stride = byEffort(25, 1);

describe.skipIf(!hasCorpora())(
  `our examples, and 1 in ${stride} schemas of the public test data,`,
  { timeout: 1_800_000 },
  () => {
    let contracts: ReturnType<typeof corpusContracts>;
    beforeAll(() => {
      const files = [
        ...readdirSync('examples')
          .filter((name) => name.endsWith('.yaml'))
          .map((name) => `examples/${name}`),
        corpusPath('pycharter/book/book_contract.yaml'),
      ];
      const ours = files.map((name) => ({ name, contract: parseContract(readFileSync(name, 'utf8')) }));
      contracts = [...ours, { name: 'awkward', contract: awkwardContract() }, ...corpusContracts(stride)];
      expect(contracts.length).toBeGreaterThan((141 + 333) / stride);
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

    test('give ODCS that the 3.1 schema accepts', async () => {
      expect(await faultsOf('odcs', (text) => odcsFaults(parse(String(text))))).toEqual([]);
    });

    test('give OpenAPI that a parser accepts', async () => {
      expect(await faultsOf('openapi', (text) => openApiFaults(String(text)))).toEqual([]);
    });

    test('give Avro that a parser accepts', async () => {
      expect(await faultsOf('avro', (text) => avroType(String(text)))).toEqual([]);
    });

    test.each(warehouseNames)('give tables and checks that run on %s', async (dialect) => {
      const warehouse = await openWarehouse(dialect);
      const faults: string[] = [];
      const passedOver: string[] = [];
      for (const { name, contract } of contracts) {
        const scripts = await Promise.all(
          ['sql', 'sql-checks'].map((target) => exportContract(contract, target, { dialect })),
        );
        const isTooWide = scripts.some(({ losses }) => losses.some(({ msg }) => /needs \d+ columns/.test(msg)));
        // DuckDB takes minutes to plan the checks of the few largest schemas, as docs/exports.md says.
        const isTooLong = dialect === 'duckdb' && scripts.some(({ text = '' }) => text.length > 150_000);
        if (isTooWide || isTooLong) {
          passedOver.push(name);
          continue;
        }
        await warehouse.clear();
        await warehouse
          .run(scripts.map(({ text }) => text).join('\n'))
          .catch((error: Error) => faults.push(`${name}: ${error.message.slice(0, 300)}`));
      }
      await warehouse.close();
      expect(faults).toEqual([]);
      expect(passedOver.length).toBeLessThan(contracts.length / 10);
    });

    test.each(['dbt', 'markdown', 'html'])('export to %s', async (target) => {
      expect(await faultsOf(target, (text) => expect(text).not.toMatch(/\[object Object\]/))).toEqual([]);
    });

    test('give a workbook that imports again', async () => {
      expect(await faultsOf('xlsx', (bytes) => importContract(bytes))).toEqual([]);
    });
  },
);
