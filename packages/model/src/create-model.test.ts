import { viewOf } from '@covenant/contract';
import { initTRPC } from '@trpc/server';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createModel, fromObject, parseContract, traceValue, ValidationError, validateAt } from './index.ts';
import { object } from './testing/engines.ts';

const integer = { type: 'integer', coercion: 'coerce_to_integer' };
const order = object(
  { id: { type: 'integer' }, count: { ...integer, maximum: 9 } },
  { title: 'Order', required: ['id'] },
);

afterEach(() => vi.unstubAllGlobals());

describe('a model', () => {
  const model = fromObject(order);

  it('throws from parse, naming each place but no value', () => {
    expect(() => model.parse({ count: 77 })).toThrow(ValidationError);
    expect(() => model.parse({ count: 77 })).toThrow(
      'The data does not meet Order:\n  id: This field is required.\n  count: Expected at most 9.',
    );
  });

  it('tells where in the contract the refusing keyword is', () => {
    expect(fromObject({ schema: order }).validate({ count: 77 })).toMatchObject({
      errors: [
        { ctx: { schema_path: ['schema', 'required'] } },
        { input: 77, ctx: { le: 9, schema_path: ['schema', 'properties', 'count', 'maximum'] } },
      ],
    });
  });

  it('reads JSON with every digit, and says where broken JSON breaks', () => {
    expect(model.validateJson('\uFEFF{"id": 12345678901234567890}')).toMatchObject({
      value: { id: 12345678901234567890n },
    });
    expect(model.validateJson('{\n"id": 1,}')).toMatchObject({
      errors: [{ type: 'json_invalid', msg: expect.stringContaining('line 2, column 9') }],
    });
    expect(model.validateJson('['.repeat(50_000) + ']'.repeat(50_000))).toMatchObject({
      errors: [{ type: 'recursion_loop' }],
    });
  });

  it('reads JSON from UTF-8 bytes', () => {
    expect(model.validateJson(new TextEncoder().encode('{"id": 1, "é": 2}'))).toMatchObject({ value: { é: 2 } });
    expect(model.validateJson(Uint8Array.of(0x22, 0xe9, 0x22))).toMatchObject({ errors: [{ type: 'json_invalid' }] });
  });

  it('gives one result for each row of a batch', () => {
    expect(model.validateBatch(new Set([{ id: 1 }, {}])).map(({ ok }) => ok)).toEqual([true, false]);
    expect(() => model.validateBatch({ id: 'one record' } as never)).toThrow('a list of rows');
  });

  it('takes a key that holds undefined for absent', () => {
    expect(model.parse({ id: 1, count: undefined, other: undefined })).toStrictEqual({ id: 1 });
    expect(model.validate({ id: undefined })).toMatchObject({ errors: [{ type: 'missing' }] });
  });

  it('serves tRPC as a Standard Schema', async () => {
    const trpc = initTRPC.create();
    const caller = trpc.createCallerFactory(
      trpc.router({ echo: trpc.procedure.input({ '~standard': model['~standard'] }).query(({ input }) => input) }),
    )({});
    await expect(caller.echo({ id: 1, count: '2' })).resolves.toEqual({ id: 1, count: 2 });
    await expect(caller.echo({})).rejects.toMatchObject({ cause: { issues: [{ path: ['id'] }] } });
  });

  it('refuses a misspelt option', () => {
    expect(() => fromObject(order, { engine: 'interpreter' as never })).toThrow(
      'is "compiled" or "interpreted", not "interpreter"',
    );
    expect(() => fromObject(order, { mode: 'loose' as never })).toThrow('is "strict" or "lax"');
    expect(() => fromObject(order, { coercion_rules: {} } as never)).toThrow('Did you mean "coercionRules"?');
  });

  it('can be made from a contract with other options', () => {
    const contract = parseContract({ $ref: '#/$defs/A', $defs: { A: { type: 'string' }, B: { type: 'integer' } } });
    expect(createModel(contract, { model: 'B', mode: 'lax' }).parse('1')).toBe(1);
    expect(createModel(contract, { engine: 'interpreted' }).contract).toBe(contract);
  });
});

describe('validateStrings', () => {
  const model = fromObject(
    object({
      port: { type: 'integer', default: 80 },
      debug: { type: 'boolean' },
      name: { type: 'string' },
      ids: { type: 'array', items: { type: 'integer' } },
    }),
  );

  it('converts text, and takes a blank for absent where text is not wanted', () => {
    expect(model.validateStrings({ port: '', debug: 'yes', name: '', ids: '[1, 2]' })).toMatchObject({
      value: { port: 80, debug: true, name: '', ids: [1, 2] },
    });
    expect(model.validateStrings({ port: 'http' })).toMatchObject({ errors: [{ type: 'int_parsing', loc: ['port'] }] });
  });

  it('reads a query, with one value or many for a list', () => {
    expect(model.validateStrings(new URLSearchParams('ids=1&ids=2'))).toMatchObject({ value: { ids: [1, 2] } });
    expect(model.validateStrings(new URLSearchParams('ids=1'))).toMatchObject({ value: { ids: [1] } });
  });

  it('reads the environment', () => {
    vi.stubEnv('port', '8080');
    expect(model.validateStrings(process.env)).toMatchObject({ value: { port: 8080 } });
    vi.unstubAllEnvs();
  });
});

describe('assign', () => {
  const fields = {
    id: { 'x-default': 'uuid', 'x-config': { frozen: true } },
    cents: { type: 'integer', coercion: { name: 'expression', rule: 'value * 100' } },
    count: { ...integer, 'x-aliases': ['n'] },
    note: { type: 'string', default: null },
    total: { 'x-computed': 'cents * count' },
  };
  const model = fromObject<Record<string, unknown>>(object(fields, { 'x-checks': [{ rule: 'cents * count < 1000' }] }));
  const value = Object.freeze(model.parse({ cents: 2, count: 1 }));

  it('converts only the changes, keeps the defaults and computes again', () => {
    const result = model.assign(value, { n: '3' });
    expect(result).toEqual({
      ok: true,
      value: { id: value.id, cents: 200, count: 3, note: null, total: 600 },
      warnings: [],
    });
    expect(result.ok && model.dump(result.value, { excludeUnset: true })).toEqual({ cents: 200, count: 3, total: 600 });
  });

  it('takes a stored copy whose defaults would not pass their own fields, at any depth', () => {
    const nested = fromObject(object({ ...fields, lines: { items: object({ note: fields.note }) } }));
    const stored = structuredClone(nested.parse({ lines: [{}] }));
    expect(nested.assign(stored, { count: 2 })).toMatchObject({ value: { note: null, lines: [{ note: null }] } });
    expect(nested.assign(stored, { note: null })).toMatchObject({ errors: [{ type: 'string_type', loc: ['note'] }] });
  });

  it('judges the whole record', () => {
    expect(model.assign(value, { count: 5 })).toMatchObject({ errors: [{ type: 'check_failed' }] });
    const conditional = fromObject({ if: { required: ['a'] }, then: object({ b: { type: 'string' } }) });
    expect(conditional.assign({ b: 1 }, { a: 1 })).toMatchObject({ errors: [{ type: 'string_type', loc: ['b'] }] });
  });

  it('refuses a frozen field and a frozen record', () => {
    expect(model.assign(value, { id: 'x' })).toMatchObject({ errors: [{ type: 'frozen_field', loc: ['id'] }] });
    const frozen = fromObject({ ...order, 'x-config': { frozen: true } });
    expect(frozen.assign({ id: 1 }, { id: 2 })).toMatchObject({ errors: [{ type: 'frozen_instance', loc: ['id'] }] });
  });
});

describe('one field on its own', () => {
  const code = {
    type: 'string',
    coercion: ['coerce_to_stripped_string', 'coerce_to_uppercase'],
    maxLength: 3,
    validations: { expression: { rule: 'value != other' } },
  };
  const model = fromObject(object({ code, other: {} }));
  const node = viewOf(model.contract).root.properties!.get('code')!;

  it('is validated by its node', () => {
    expect(validateAt(model, node, ' ab')).toMatchObject({ value: 'AB' });
  });

  it('is traced through each step, up to the one that refuses it', () => {
    const steps = (value: string) =>
      traceValue(model, node, value, { other: 'AB' }).steps.map((step) => [step.name, step.value, step.ok]);
    expect(steps(' ab')).toEqual([
      ['coerce_to_stripped_string', 'ab', true],
      ['coerce_to_uppercase', 'AB', true],
      ['keywords', 'AB', true],
      ['expression', 'AB', false],
    ]);
    expect(traceValue(model, node, 'abcd').steps.at(-1)).toMatchObject({
      stage: 'keywords',
      ok: false,
      msg: 'Expected at most 3 characters.',
    });
  });
});

describe('generated code', () => {
  function forbidCode() {
    const attempts = vi.fn(function refuse() {
      throw new EvalError('Refused by the Content Security Policy.');
    });
    vi.stubGlobal('Function', attempts);
    return attempts;
  }

  it('is never attempted by the interpreted engine', () => {
    const attempts = forbidCode();
    const model = fromObject(object({ a: { enum: ['never seen before'] }, b: { type: 'number', minimum: 0.123 } }), {
      engine: 'interpreted',
    });
    const rows = Array.from({ length: 30_000 }, (_, index) => ({ a: 'never seen before', b: index }));
    expect(model.validateBatch(rows).filter(({ ok }) => !ok)).toHaveLength(1);
    expect(attempts).not.toHaveBeenCalled();
  });

  it('gives way to the interpreter where it is forbidden', () => {
    const attempts = forbidCode();
    expect(fromObject(order).parse({ id: 1, count: '2' })).toEqual({ id: 1, count: 2 });
    expect(attempts).toHaveBeenCalledOnce();
  });
});
