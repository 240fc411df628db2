import { type JsonObject, type JsonValue, objectFromEntries } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { describe, expect, test } from 'vitest';
import { exportContract } from '../index.ts';
import { awkwardNames, hostileText } from '../testing/awkward.ts';
import { compileTypeScript } from '../testing/compile-typescript.ts';
import { expectAgreement, hasPydantic, runExports, runPython, type Trial, validators } from '../testing/run-exports.ts';

const text = { type: 'string' };
const needing = (name: string) => ({ type: 'object', required: [name], properties: { [name]: text } });
const payment = { oneOf: [needing('iban'), needing('card')] };
const contact = {
  type: 'object',
  properties: { fax: text, tel: text },
  anyOf: [{ required: ['fax'] }, { required: ['tel'] }],
};
const employee = {
  type: 'object',
  properties: { age: { $ref: '#/$defs/Count' }, boss: { $ref: '#' } },
  $defs: { Count: { type: 'integer' } },
};
const forest = {
  type: 'array',
  items: { $ref: '#/$defs/Tree' },
  $defs: {
    Tree: {
      anyOf: [{ type: 'integer' }, { type: 'array', items: { $ref: '#/$defs/Tree' } }, { $ref: '#/$defs/Node' }],
    },
    Node: {
      type: 'object',
      required: ['tree'],
      properties: { tree: { $ref: '#/$defs/Tree' }, next: { anyOf: [{ $ref: '#/$defs/Node' }, { type: 'null' }] } },
    },
  },
};

const fieldNames = [
  ...awkwardNames.filter((name) => name !== '__proto__'),
  ...`model_config model_dump model_name _id __class__ first_name str list int None self json copy Field Subject Omittable
  JsonInteger first_apply re toString 1st 注文 ﬁ $ref`.split(/\s+/),
];
const awkwardFields = {
  type: 'object',
  properties: {
    ...objectFromEntries(fieldNames.map((name) => [name, { type: 'integer', default: 0 }])),
    day: { ...text, format: 'date', coercion: 'coerce_to_date' },
    tags: { type: 'array', items: text },
  },
  'x-checks': [{ rule: 'self["first-name"] + self["class"] + self["constructor"] < 10' }],
};
const optionalFields = {
  type: 'object',
  properties: objectFromEntries(fieldNames.map((name) => [name, { type: 'integer' }])),
};
const hostile = `${hostileText}"\u2028\u0000 \${x} # coding: rot13\\`;
const hostileTexts = {
  title: '3PL 注文',
  description: hostile,
  type: 'object',
  properties: {
    [hostile]: { enum: [hostile, 'a'], default: hostile, description: hostile },
    a: { ...text, pattern: '^</script>\n"""\'/$', validations: { min_length: { threshold: 1, message: hostile } } },
    b: { 'x-computed': `a + ${JSON.stringify(hostile)}`, description: hostile },
  },
  'x-checks': [{ rule: `a != ${JSON.stringify(hostile)}`, message: hostile }],
};
const takenNames = 'Date Object Record Error Field BaseModel Any None JsonInteger InputStep z str'.split(' ');
const takenDefinitions = {
  type: 'object',
  properties: objectFromEntries(takenNames.map((name) => [name, { $ref: `#/$defs/${name}` }])),
  $defs: objectFromEntries(
    takenNames.map((name) => [name, { type: 'object', properties: { at: { ...text, coercion: 'coerce_to_date' } } }]),
  ),
};
const nullRefusers = [
  text,
  { type: 'integer', default: 1 },
  { enum: ['a'] },
  needing('a'),
  { type: 'array' },
  { ...text, format: 'date-time', coercion: 'coerce_to_datetime' },
  payment,
];

const cases: [JsonObject, JsonValue[]][] = [
  [payment, [{}, { iban: 'a' }, { card: 'a' }, { iban: 'a', card: 'b' }, { iban: 1 }]],
  [contact, [{}, { fax: 'a' }, { tel: 'a' }, { fax: 'a', tel: 1 }]],
  [
    employee,
    [{ age: 'four' }, { age: 4, boss: { boss: { age: 5 } } }, { boss: { boss: { age: 'four' } } }, { boss: null }],
  ],
  [forest, [[1, [2, [{ tree: [3], next: { tree: 4, next: null } }]]], [[['four']]], [{ tree: 1, next: {} }]]],
  ...[awkwardFields, optionalFields].map((schema): [JsonObject, JsonValue[]] => [
    schema,
    [
      {},
      { day: '04-MAR-25', tags: ['a'], first_name_2: 1 },
      ...fieldNames.flatMap((name) => [1, 11, 'x', null].map((value) => ({ [name]: value }))),
    ],
  ]),
  [hostileTexts, [{}, { a: '</script>\n"""\'/' }, { [hostile]: 'b' }, { a: '' }]],
  [takenDefinitions, takenNames.flatMap((name) => [{ [name]: { at: '2025/03/04' } }, { [name]: 1 }])],
  ...nullRefusers.map((a): [JsonObject, JsonValue[]] => [{ type: 'object', properties: { a } }, [{}, { a: null }]]),
];
const trials = cases.map(
  ([schema, inputs], at): Trial => ({ name: `case ${at}`, contract: parseContract(schema), inputs }),
);

describe.each(validators)('%s', (target) => {
  const it = test.skipIf(target === 'pydantic' && !hasPydantic());

  it('keeps unions, references, awkward names and hostile text, and refuses a null that is not allowed', () =>
    expectAgreement(target, trials));

  it('checks a field called __proto__, or says that it does not', async () => {
    const contract = parseContract('{"type": "object", "properties": {"__proto__": {"type": "integer"}}}');
    const [outcome] = await runExports(target, [
      { name: '', contract, inputs: [objectFromEntries([['__proto__', 'x']])] },
    ]);
    if (target === 'zod') expect(outcome!.losses).toMatchObject([{ path: ['properties', '__proto__'] }]);
    else expect(outcome).toMatchObject({ losses: [], verdicts: [{ ok: false }] });
  });

  it('has no helper that a plain contract does not need', async () => {
    const { text: source } = await exportContract(parseContract({ title: 'Tag', ...needing('label') }), target);
    expect(source.match(/^(?:function|def|class) \w+/gm)).toEqual(
      target === 'zod' ? null : ['class ContractModel', 'class Tag'],
    );
  });
});

const tables = parseContract({
  $ref: '#/$defs/order',
  $defs: { order: needing('id'), 'line item': needing('sku'), Count: { type: 'integer' } },
});

test('Zod compiles, gives the right types, and exports the root and every definition', async () => {
  const zod = async (schema: object, name: string) =>
    (await exportContract(parseContract(schema), 'zod', { name })).text;
  const modules = await Promise.all(
    trials.map(async ({ contract }, at) => [`case-${at}.ts`, (await exportContract(contract, 'zod')).text]),
  );
  const files = {
    ...Object.fromEntries(modules),
    'payment.ts': await zod(payment, 'Payment'),
    'contact.ts': await zod(contact, 'Date'),
    'employee.ts': await zod(employee, 'employee'),
    'tables.ts': (await exportContract(tables, 'zod', { name: 'Main' })).text,
    'use.ts': `
      import type { Payment } from './payment.ts';
      import { Date as Contact } from './contact.ts';
      import { employee } from './employee.ts';
      export { Main, Order, LineItem, Count } from './tables.ts';
      export const paid: Payment = { iban: 'a' };
      // @ts-expect-error
      export const unpaid: Payment = {};
      export const fax: string | undefined = Contact.parse({}).fax;
      export const age: number | undefined = employee.parse({}).boss?.boss?.age;
      // @ts-expect-error
      export const wrong: string | undefined = employee.parse({}).boss?.boss?.age;`,
  };
  expect(compileTypeScript(files, { withZod: true })).toEqual([]);
});

test.skipIf(!hasPydantic())(
  'Pydantic gives the root under the name asked for, every definition, and real types',
  async () => {
    const python = async (contract: typeof tables, name: string, code: string) =>
      runPython(['-'], `${(await exportContract(contract, 'pydantic', { name })).text}\n${code}`).trim();
    expect(await python(tables, 'Field', 'print(Field is Order, LineItem(sku="a").sku, Count is JsonInteger)')).toBe(
      'True a True',
    );
    const event = parseContract({
      title: 'Event coding: dates',
      type: 'object',
      properties: {
        date: { ...text, format: 'date' },
        at: { ...text, format: 'date-time', description: 'When.' },
        note: text,
      },
    });
    const code =
      'e = event(date="2025-03-04", at="2025-03-04T09:30:00Z")\nprint(e.date.day, e.at.hour, e.note, event.model_json_schema()["properties"]["at"]["description"])';
    expect(await python(event, 'event', code)).toBe('4 9 None When.');
  },
);
