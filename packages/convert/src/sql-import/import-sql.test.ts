import { readFileSync } from 'node:fs';
import { type JsonObject, shapeOf, viewOf } from '@covenant/contract';
import { createModel, lintContract, parseContract } from '@covenant/model';
import { expect, test } from 'vitest';
import { exportContract, importContract } from '../index.ts';
import { awkwardContract, hostileText } from '../testing/awkward.ts';
import { openWarehouse, takes } from '../testing/warehouses.ts';

const schemaOf = async (sql: string) => (await importContract(sql)).contract.schema;

test('the contract accepts the rows that PostgreSQL does', async () => {
  const sql = `CREATE TYPE size AS ENUM ('S', 'M');
    CREATE DOMAIN code AS varchar(3) CHECK (VALUE ~ '^[A-Z]+$');
    CREATE TABLE t (
      id integer NOT NULL CHECK (id BETWEEN 1 AND 9), size size, code code, note text CHECK (note LIKE 'a_%' AND length(note) < 5),
      low smallint DEFAULT 2 NOT NULL, high int, CHECK (high > low * 2 OR note IS NOT NULL))`;
  const changes: JsonObject[] = [
    {},
    { id: 0 },
    { id: null },
    { size: 'L' },
    { size: null },
    { code: 'AB' },
    { code: 'ab' },
    { code: 'ABCD' },
    { note: 'ab' },
    { note: 'a' },
    { note: 'abcde' },
    { low: 40000 },
    { low: null },
    { high: 4 },
    { high: 5 },
    { high: 4, note: 'ab' },
  ];
  const model = createModel((await importContract(sql)).contract);
  const warehouse = await openWarehouse('postgresql');
  await warehouse.run(sql);
  for (const change of changes)
    expect(model.validate({ id: 1, ...change }).ok, JSON.stringify(change)).toBe(
      await takes(warehouse, 't', { id: 1, ...change }),
    );
  await warehouse.close();
});

test('a dump gives tables with the keys, references and comments that later statements add', async () => {
  const { contract, losses } = await importContract(`\\restrict abc
    SET client_encoding = 'UTF8';
    CREATE FUNCTION public.touch() RETURNS trigger AS $$ BEGIN CREATE TABLE x (a int); END; $$;
    CREATE TABLE public.sale (
      id bigint NOT NULL, shop_id integer, tags text[] DEFAULT '{}'::text[] NOT NULL, at timestamp(3) with time zone DEFAULT now() NOT NULL,
      state character varying(9) DEFAULT 'new'::character varying,
      CONSTRAINT known CHECK (((state)::text = ANY ((ARRAY['new'::character varying, 'paid'::character varying])::text[]))));
    CREATE TABLE public.shop (id integer NOT NULL, "Name" text);
    COMMENT ON COLUMN public.shop."Name" IS 'It''s shown.';
    COPY public.shop (id, "Name") FROM stdin;\n1\tit's (\n\\.
    ALTER TABLE ONLY public.shop ADD CONSTRAINT shop_pkey PRIMARY KEY (id);
    CREATE UNIQUE INDEX shop_name ON public.shop USING btree ("Name");
    ALTER TABLE ONLY public.sale ADD CONSTRAINT fk FOREIGN KEY (shop_id) REFERENCES public.shop(id) ON DELETE SET NULL;`);
  expect(losses).toEqual([]);
  expect(lintContract(contract)).toEqual([]);
  expect(contract.schema).toEqual({
    $ref: '#/$defs/sale',
    $defs: {
      sale: {
        type: 'object',
        required: ['id'],
        properties: {
          id: { type: 'integer' },
          shop_id: { type: ['integer', 'null'], 'x-references': 'shop.id' },
          tags: { type: 'array', items: { type: 'string' }, default: [] },
          at: { type: 'string', format: 'date-time', 'x-default': 'now' },
          state: { type: ['string', 'null'], maxLength: 9, enum: ['new', 'paid', null], default: 'new' },
        },
      },
      shop: {
        type: 'object',
        required: ['id'],
        properties: { id: { type: 'integer' }, Name: { type: ['string', 'null'], description: "It's shown." } },
        'x-primary-key': ['id'],
        'x-unique': [['Name']],
      },
    },
  });
});

test.each([
  [
    'MySQL',
    "CREATE TABLE `t` (`id` int(11) unsigned NOT NULL AUTO_INCREMENT, `key` enum('a','b') NOT NULL COMMENT 'it\\'s', u timestamp NULL ON UPDATE CURRENT_TIMESTAMP, PRIMARY KEY (`id`), KEY k (`key`(5))) ENGINE=InnoDB COMMENT='All.';",
    {
      description: 'All.',
      'x-primary-key': ['id'],
      properties: { id: { minimum: 0 }, key: { enum: ['a', 'b'], description: "it's" } },
    },
  ],
  [
    'SQL Server',
    'CREATE TABLE [dbo].[t]([Id] [int] IDENTITY(1,1) NOT NULL, [Full name] [nvarchar](max) NULL, [On] [bit] NOT NULL, CONSTRAINT [PK] PRIMARY KEY CLUSTERED ([Id] ASC) WITH (PAD_INDEX = OFF) ON [PRIMARY]) ON [PRIMARY]\nGO\nALTER TABLE [dbo].[t] ADD DEFAULT ((1)) FOR [On]\nGO\nALTER TABLE [dbo].[t] WITH CHECK ADD CHECK (([Id]=(1) OR [Id]=(2)))',
    {
      'x-primary-key': ['Id'],
      properties: { Id: { enum: [1, 2] }, 'Full name': { type: ['string', 'null'] }, On: { default: true } },
    },
  ],
  [
    'BigQuery',
    'CREATE TABLE `my-project.d.t` (a INT64 NOT NULL OPTIONS(description="One."), b ARRAY<STRUCT<x STRING NOT NULL, y ARRAY<BOOL>>>, PRIMARY KEY (a) NOT ENFORCED) PARTITION BY DATE(ts)',
    {
      'x-primary-key': ['a'],
      properties: {
        a: { description: 'One.' },
        b: { items: { required: ['x'], properties: { y: { items: { type: 'boolean' } } } } },
      },
    },
  ],
  [
    'Snowflake',
    "create or replace TRANSIENT TABLE DB.S.t (ID NUMBER(38,0) NOT NULL autoincrement start 1 increment 1 COMMENT 'x', V VARIANT, P NUMBER(10,2) NOT NULL) COMMENT='y';",
    {
      description: 'y',
      properties: {
        ID: { type: 'integer' },
        V: {},
        P: { type: 'number', validations: { decimal_digits: { max_digits: 10, decimal_places: 2 } } },
      },
    },
  ],
  [
    'Databricks',
    "CREATE TABLE c.s.t (b STRUCT<x: STRING> NOT NULL, m MAP<STRING, INT> NOT NULL) USING DELTA COMMENT 'y' TBLPROPERTIES ('a'='b')",
    {
      description: 'y',
      properties: { b: { properties: { x: {} } }, m: { additionalProperties: { type: 'integer' } } },
    },
  ],
  [
    'Oracle',
    'CREATE TABLE t (a NUMBER(10) NOT NULL ENABLE, b VARCHAR2(20 BYTE)) TABLESPACE x',
    { required: ['a'], properties: { a: { type: 'integer' }, b: { maxLength: 20 } } },
  ],
  [
    'SQLite',
    'create table if not exists t (a integer primary key autoincrement, b, key varchar(5), date date) without rowid',
    { properties: { b: {}, key: { maxLength: 5 }, date: { format: 'date' } } },
  ],
])('%s is read', async (_, sql, expected) => {
  expect(await schemaOf(sql)).toMatchObject({ title: 't', ...expected });
});

test.each(['postgresql', 'duckdb', 'snowflake', 'bigquery', 'databricks'] as const)(
  'our own tables for %s come back with their columns and comments',
  async (dialect) => {
    for (const original of [
      awkwardContract(),
      parseContract(readFileSync('examples/invoices.contract.yaml', 'utf8')),
    ]) {
      const { contract } = await importContract((await exportContract(original, 'sql', { dialect })).text);
      const descriptions = (of: typeof contract) =>
        shapeOf(viewOf(of).root).fields.map(({ shape }) => shape.description);
      expect(descriptions(contract)).toEqual(descriptions(original));
      expect([hostileText, 'One supplier invoice with its lines.']).toContain(
        shapeOf(viewOf(contract).root).description,
      );
    }
  },
);

test('what a contract cannot say is listed', async () => {
  const { losses } = await importContract(
    'CREATE TABLE t (a geometry, b int DEFAULT random() REFERENCES elsewhere, CHECK (CASE WHEN b > 0 THEN true END)); CREATE VIEW v AS SELECT 1',
  );
  expect(losses.map(({ msg }) => /view v|geometry|CASE WHEN|elsewhere|random/.exec(msg)?.[0])).toEqual([
    'view v',
    'geometry',
    'CASE WHEN',
    'elsewhere',
    'random',
  ]);
});

test.each([
  ['CREATE TABLE t (\n a int,\n b text', 'Line 1: This "(" is never closed.'],
  ["CREATE TABLE t (\n a text DEFAULT 'x)", "Line 2: This ' is never closed."],
  ['CREATE TABLE t (\n a int NOT NULL\n b text)', 'Line 3: Expected a comma after the column a, but found "b".'],
  ['CREATE TABLE t (a int, a text)', 'The table t has two fields named "a".'],
  ['CREATE TABLE t (a int, PRIMARY KEY (b))', 'names the column "b"'],
  ['CREATE TABLE t AS SELECT 1', 'no CREATE TABLE statement with a list of columns'],
])('a fault is named with its place: %j', async (sql, message) => {
  await expect(importContract(sql)).rejects.toThrow(message);
});

test.each([
  ["CREATE TYPE m AS ENUM ('a'); ALTER TYPE m ADD VALUE 'b'; CREATE TABLE t (a m NOT NULL)", { enum: ['a', 'b'] }],
  ['CREATE DOMAIN d AS int NOT NULL; CREATE TABLE t (a d)', { type: 'integer' }],
  ['CREATE TABLE t (a int CHECK (a > 0 AND a IS NOT NULL))', { type: 'integer', exclusiveMinimum: 0 }],
  ['CREATE TABLE t (a uuid DEFAULT public.uuid_generate_v4())', { 'x-default': 'uuid' }],
  ["CREATE TABLE t (a timestamp DEFAULT (now() AT TIME ZONE 'utc'::text))", { 'x-default': 'now' }],
  ["CREATE TABLE t (a text[] DEFAULT ARRAY['x'::text])", { default: ['x'] }],
  ["CREATE TABLE t (a citext CHECK (a OPERATOR(public.~) '^x'::public.citext))", { pattern: '^x' }],
  ['CREATE TABLE t (a bit(8) NOT NULL)', { type: 'string', maxLength: 8 }],
  [
    'CREATE TABLE t (a int); CREATE TABLE p PARTITION OF t DEFAULT; CREATE TABLE q (a int); ALTER TABLE t ATTACH PARTITION q',
    {},
  ],
  [
    '#it\'s a comment\nCREATE TABLE `t` (a text DEFAULT "x", KEY k ((lower(a))), INDEX i USING BTREE (a))',
    { default: 'x' },
  ],
  [
    "CREATE TABLE [t] ([a] [timestamp], [2024] [int], [It's] [int], INDEX [i] NONCLUSTERED ([a]))\nGO",
    { format: 'base64' },
  ],
  [
    'CREATE TABLE t (b int, a AS b * 2)\nGO\nCREATE PROCEDURE p AS BEGIN CREATE TABLE #work (x int) END',
    { 'x-computed': 'b * 2' },
  ],
  [
    "CREATE TABLE dbo.t (a int) EXEC sp_addextendedproperty N'MS_Description', N'Count.', 'SCHEMA', 'dbo', 'TABLE', 't', 'COLUMN', 'a'",
    { description: 'Count.' },
  ],
  [
    'CREATE TABLE t (a NUMBER(*,2) NOT NULL)',
    { validations: { decimal_digits: { max_digits: 38, decimal_places: 2 } } },
  ],
  [
    "CREATE TABLE t (a INT) USING DELTA TBLPROPERTIES ('delta.constraints.positive' = 'a > 0')",
    { exclusiveMinimum: 0 },
  ],
])('what dumps hold is followed without loss: %j', async (sql, a) => {
  const { contract, losses } = await importContract(sql);
  expect([losses, lintContract(contract)]).toEqual([[], []]);
  expect(contract.schema).toMatchObject({ title: 't', properties: { a } });
});

test('a zero date, a cast that cuts and a range are losses, not wrong rules', async () => {
  const { contract, losses } = await importContract(
    "CREATE TABLE t (a date DEFAULT '0000-00-00', b timestamp, c RANGE<DATE>, CHECK (b::date = a))",
  );
  expect(losses).toHaveLength(3);
  expect(contract.text).not.toMatch(/default|x-checks/);
});
