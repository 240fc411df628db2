import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import {
  type Contract,
  type JsonObject,
  type JsonValue,
  parseDocument,
  parseJson,
  stringifyJson,
} from '@covenant/contract';
import { checkFile } from '@covenant/data';
import { createModel, parseContract } from '@covenant/model';
import Papa from 'papaparse';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora, workloadPath } from '../../../../testing/corpora.ts';
import { exportContract } from '../export-contract.ts';
import { awkwardContract, hostileText } from '../testing/awkward.ts';
import { constraintCases, queryCases } from '../testing/rule-cases.ts';
import {
  asText,
  failingRows,
  loadAsText,
  openWarehouse,
  takes,
  type Warehouse,
  warehouseNames,
} from '../testing/warehouses.ts';

function tableOf(schema: JsonObject) {
  return parseContract({ title: 't', type: 'object', ...schema });
}

function invalidIn(contract: Contract, table: string[][]) {
  const csv = new TextEncoder().encode(Papa.unparse(table));
  return checkFile(createModel(contract), csv, { format: 'csv' }).then((report) => report.invalid);
}

describe.each(warehouseNames)('on %s', (dialect) => {
  let warehouse: Warehouse;
  const exported = async (contract: Contract, target: 'sql' | 'sql-checks' | 'dbt') =>
    (await exportContract(contract, target, { dialect })).text;
  const counted = async (contract: Contract) => failingRows(warehouse, await exported(contract, 'sql-checks'));
  beforeAll(async () => {
    warehouse = await openWarehouse(dialect);
  });
  beforeEach(() => warehouse.clear());
  afterAll(() => warehouse.close());

  test.each(Object.entries(constraintCases))(
    'the table takes the records that the model does: %s',
    async (_, [schema, records]) => {
      const contract = tableOf(schema);
      const verdicts = records.map((record) => [record, createModel(contract).validate(record).ok]);
      expect(new Set(verdicts.map(([, ok]) => ok)).size).toBe(2);
      await warehouse.run(await exported(contract, 'sql'));
      const taken = [];
      for (const record of records) taken.push([record, await takes(warehouse, 't', record)]);
      expect(taken).toEqual(verdicts);
    },
  );

  test.each(Object.entries({ ...constraintCases, ...queryCases }))(
    'the checks count the records that the model refuses: %s',
    async (_, [schema, records]) => {
      const contract = tableOf(schema);
      const names = [...new Set(records.flatMap(Object.keys))];
      for (const verdict of [true, false]) {
        const rows = records.filter((record) => createModel(contract).validate(record).ok === verdict);
        await warehouse.clear();
        await loadAsText(warehouse, 't', [names, ...rows.map((record) => names.map((name) => record[name] ?? null))]);
        expect((await counted(contract))['any rule']).toBe(verdict ? undefined : rows.length);
      }
    },
  );

  test.each<[string, JsonObject, string[]]>([
    [
      'a whole number',
      { type: 'integer', coercion: 'coerce_to_integer', maximum: 3 },
      ['3.7', ' 2 ', '4', '0x10', '12abc', '1e0', '-0.5'],
    ],
    ['a whole number without a coercion', { type: 'integer' }, ['1', '1.0', '1.5', 'x', '1234567890123456789']],
    [
      'a decimal comma',
      { type: 'number', coercion: { name: 'coerce_to_float', decimal: ',', group: '.' }, maximum: 100 },
      ['2.500', '2,5', '2.5', '99'],
    ],
    ['yes or no', { type: 'boolean', coercion: 'coerce_to_boolean' }, ['Yes', 'OFF', '1', 'maybe']],
    [
      'a UUID',
      { type: 'string', format: 'uuid', coercion: 'coerce_to_uuid' },
      ['{3F2B8C1E-5D4A-4B6F-9A7C-0E1D2C3B4A59}', '3f2b8c1e5d4a4b6f9a7c0e1d2c3b4a59', '3f2b'],
    ],
    [
      'an instant',
      { type: 'string', format: 'date-time', coercion: 'coerce_to_datetime' },
      ['2025-03-04 09:30', '2025-03-04T09:30:00+02:00', '2025-02-30T00:00:00Z', 'soon'],
    ],
    [
      'a lookup after trimming',
      { enum: ['small'], coercion: ['coerce_to_stripped_string', { name: 'map_values', mapping: { S: 'small' } }] },
      [' S', 'small', 'M'],
    ],
    [
      'a nullable conversion',
      { type: ['integer', 'null'], coercion: 'coerce_to_nullable_integer', minimum: 1 },
      ['abc', '0', '2'],
    ],
    [
      'a warning',
      { type: 'integer', minimum: 0, validations: { is_positive: { threshold: 5, severity: 'warning' } } },
      ['1', '-1', '9'],
    ],
  ])('the checks read cells as a data file is read: %s', async (_, a, cells) => {
    const contract = tableOf({ required: ['a'], properties: { id: { type: 'integer' }, a } });
    const table = [['id', 'a'], ...[...cells, ''].map((cell, id) => [String(id), cell])];
    await loadAsText(warehouse, 't', table);
    expect((await counted(contract))['any rule']).toBe(await invalidIn(contract, table));
  });

  const shop = parseContract({
    $ref: '#/$defs/sale',
    $defs: {
      sale: {
        type: 'object',
        'x-primary-key': ['shop', 'day'],
        properties: { day: { type: 'string', format: 'date' }, shop: { type: 'integer', 'x-references': 'shop.id' } },
      },
      shop: {
        type: 'object',
        'x-primary-key': ['id'],
        'x-unique': ['name'],
        properties: { id: { type: 'integer' }, name: { type: 'string' } },
      },
    },
  });

  test('a key of two fields is one table-level key, and a referenced table comes first', async () => {
    const ddl = await exported(shop, 'sql');
    expect(ddl).toContain('PRIMARY KEY (shop, day)');
    await warehouse.run(ddl);
    await takes(warehouse, 'shop', { id: 1 });
    const sales = [
      [1, '2025-01-01'],
      [1, '2025-01-02'],
      [1, '2025-01-01'],
      [2, '2025-01-01'],
    ];
    const taken = [];
    for (const [id, day] of sales) taken.push(await takes(warehouse, 'sale', { shop: id, day }));
    expect(taken).toEqual([true, true, false, false]);
  });

  test('the checks take 1 and 1.0 in a list for a repeat', async () => {
    const contract = parseContract({
      title: 't',
      required: ['v'],
      properties: { v: { type: 'array', items: { type: 'number' }, uniqueItems: true } },
    });
    const { text, losses } = await exportContract(contract, 'sql-checks', { dialect });
    const table = "CREATE TABLE t (v text); INSERT INTO t VALUES ('[1, 1.0]'), ('[1, 10, 1.5]');";
    expect([(await failingRows(warehouse, table + text))['any rule'], losses]).toEqual([1, []]);
  });

  test.runIf(dialect === 'postgresql')('the steps of very long checks are planned apart, and count alike', async () => {
    const choices = Array.from({ length: 10 }, (_, index) => String(index).repeat(1000));
    const names = Array.from({ length: 12 }, (_, index) => `f${index}`);
    const properties = Object.fromEntries(names.map((name) => [name, { type: 'string', enum: choices }]));
    const { text } = await exportContract(parseContract({ title: 't', properties }), 'sql-checks', { dialect });
    await loadAsText(warehouse, 't', [names, names.map(() => choices[1]!), names.map(() => 'other')]);
    expect(text).toContain('OFFSET 0');
    expect((await failingRows(warehouse, String(text)))['any rule']).toBe(1);
  });

  test('the checks count repeated, empty and dangling keys', async () => {
    await loadAsText(warehouse, 'shop', [
      ['id', 'name'],
      ['1', 'a'],
      ['2', null],
      ['3', null],
      ['4', 'a'],
    ]);
    await loadAsText(warehouse, 'sale', [
      ['shop', 'day'],
      ['1', '2025-01-01'],
      ['01', '2025-01-01'],
      ['9', '2025-01-01'],
      ['2', null],
    ]);
    const [sales = '', shops = ''] = (await exported(shop, 'sql-checks')).split(/^(?=WITH)/m).slice(1);
    expect(await failingRows(warehouse, sales)).toEqual({
      'any rule': 3,
      'shop, day x-primary-key': 1,
      'shop, day x-primary-key is filled': 1,
      'shop x-references': 1,
    });
    expect(await failingRows(warehouse, shops)).toEqual({ 'any rule': 1, 'name x-unique': 1 });
  });

  test('awkward names are columns, and hostile text stays a comment', async () => {
    const contract = awkwardContract();
    await warehouse.run(await exported(contract, 'sql'));
    const comments =
      dialect === 'duckdb'
        ? "SELECT comment AS text FROM duckdb_columns() WHERE table_name LIKE '%注文'"
        : 'SELECT description AS text FROM pg_description WHERE objoid > 16383 AND objsubid > 0';
    expect((await warehouse.run(comments)).map(({ text }) => text)).toEqual(Array(14).fill(hostileText));
    expect(await takes(warehouse, 'table_3pl_注文', { 'a.b': 'short', 'say "hi"': 'x' })).toBe(true);
    expect(await takes(warehouse, 'table_3pl_注文', { order: 'too long' })).toBe(false);
    expect(await counted(contract)).toEqual({});
  });

  test.each(readdirSync('examples').filter((name) => name.endsWith('.yaml')))(
    'the valid samples of %s fit its table and pass its checks',
    async (name) => {
      const contract = parseContract(readFileSync(`examples/${name}`, 'utf8'));
      const model = createModel(contract);
      await warehouse.run((await exportContract(contract, 'sql', { dialect, name: 't' })).text);
      for (const { data } of contract.samples.filter(({ valid }) => valid))
        expect(await takes(warehouse, 't', model.parse(data) as JsonObject)).toBe(true);
      expect(
        await failingRows(warehouse, (await exportContract(contract, 'sql-checks', { dialect, name: 't' })).text),
      ).toEqual({});
    },
  );

  test.each(Object.entries(queryCases))(
    'the dbt expressions fail the records that the model refuses: %s',
    async (_, [schema, records]) => {
      const contract = tableOf(schema);
      const [model] = (
        parseDocument(await exported(contract, 'dbt')).value as {
          models: { columns: JsonObject[]; data_tests: JsonObject[] }[];
        }
      ).models;
      await warehouse.run(`CREATE TABLE t (${model!.columns.map(({ name, data_type }) => `${name} ${data_type}`)})`);
      for (const record of records) expect(await takes(warehouse, 't', record)).toBe(true);
      // dbt_utils selects the rows `where not(expression)`.
      const failing = model!.data_tests.map(
        (entry) => `not(${(entry['dbt_utils.expression_is_true'] as { arguments: JsonObject }).arguments.expression})`,
      );
      const rows = await warehouse.run(`SELECT * FROM t WHERE ${failing.join(' OR ')}`);
      expect(rows).toHaveLength(records.filter((record) => !createModel(contract).validate(record).ok).length);
    },
  );

  describe.skipIf(!hasCorpora())('with the public test data', () => {
    test('of 5,000 orders, the checks count and the table refuses the 50 that validation does', async () => {
      const contract = parseContract(readFileSync(workloadPath('orders.contract.yaml'), 'utf8'));
      const table = Papa.parse<string[]>(
        execFileSync(process.execPath, [workloadPath('make-orders.mjs'), '5000'], { encoding: 'utf8' }).trim(),
      ).data;
      expect(await invalidIn(contract, table)).toBe(50);
      await loadAsText(warehouse, 'order', table);
      expect(await counted(contract)).toEqual({
        'any rule': 50,
        'quantity type': 10,
        'quantity less_than_or_equal_to': 10,
        'customer_email format': 10,
        'status enum': 10,
        'unit_price exclusiveMinimum': 10,
      });

      await warehouse.clear();
      await warehouse.run(await exported(contract, 'sql'));
      const [names = [], ...rows] = table;
      const good = rows.filter((_, index) => (index + 1) % 100 !== 0);
      await warehouse.run(`INSERT INTO "order" (${names}) VALUES ${good.map((row) => `(${row.map(asText)})`)}`);
      for (const row of rows.filter((_, index) => (index + 1) % 100 === 0)) {
        expect(await takes(warehouse, 'order', Object.fromEntries(names.map((name, at) => [name, row[at]])))).toBe(
          false,
        );
      }
      expect(await counted(contract)).toEqual({});
    });

    test('on the official 2020-12 cases, the checks refuse no valid value, and pass an invalid one only with a loss', async () => {
      const folder = corpusPath('json-schema-test-suite/tests/draft2020-12');
      const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
      const groups = files.flatMap(
        (name) =>
          parseJson(readFileSync(`${folder}/${name}`, 'utf8')) as {
            description: string;
            schema: JsonValue;
            tests: { data: JsonValue; valid: boolean }[];
          }[],
      );
      const wrong: string[] = [];
      let exact = 0;
      await warehouse.run('CREATE TABLE t (v text)');
      // Some schemas are elsewhere, PostgreSQL cannot store NUL, and no decimal type holds 1e308.
      for (const { description, schema, tests } of groups.filter(
        (group) => !/localhost:1234|1e\+308|\\u0000|"\$ref":"https?:\/\/json-schema/.test(stringifyJson(group)),
      )) {
        const wrapper = {
          title: 't',
          properties: { v: { type: 'array', prefixItems: [{ $ref: 'https://example.com/case' }] } },
          'x-config': { formats: 'annotate' },
        };
        const { text, losses } = await exportContract(
          parseContract(wrapper, { schemas: { 'https://example.com/case': schema } }),
          'sql-checks',
          { dialect },
        );
        const isExact = losses.every(({ file }) => file === undefined);
        for (const valid of isExact ? [true, false] : [true]) {
          const rows = tests.filter((each) => each.valid === valid).map(({ data }) => `(${asText([data])})`);
          if (rows.length === 0) continue;
          const failing = await failingRows(warehouse, `DELETE FROM t; INSERT INTO t VALUES ${rows}; ${text}`).catch(
            (error: Error) => ({ 'any rule': error.message }),
          );
          if (failing['any rule'] !== (valid ? undefined : rows.length))
            wrong.push(`${description}: ${valid ? 'valid' : 'invalid'} ${failing['any rule']}`);
        }
        if (isExact) exact += tests.length;
      }
      expect(wrong).toEqual([]);
      expect(exact).toBeGreaterThan(700);
    });
  });
});
