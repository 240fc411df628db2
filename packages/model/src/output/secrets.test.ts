import { stringifyJson } from '@covenant/contract';
import { describe, expect, it } from 'vitest';
import { fromObject, maskSecrets, registerValidation, secretMask } from '../index.ts';
import { errorsOf, object, validate } from '../testing/engines.ts';

const secret = 'open-sesame';
const password = { type: 'string', 'x-secret': true };
const login = object({ user: {}, password }, { required: ['user'] });

registerValidation('tattle', () => (value, { data }) => {
  throw new Error(`Got ${value} in ${JSON.stringify(data)}`);
});

describe('a secret', () => {
  it.each<[string, object, unknown]>([
    ['its own error', object({ password: { ...password, minLength: 30 } }), { password: secret }],
    ['an error on its keys', { 'x-secret': true, additionalProperties: { type: 'string' } }, { [secret]: 1 }],
    ['a failed coercion', { ...password, type: 'integer', coercion: 'coerce_to_integer' }, secret],
    [
      'a warning',
      object({ password: { ...password, validations: { is_email: { severity: 'warning' } } } }),
      { password: secret },
    ],
    ['a recovery', object({ password: { ...password, maxLength: 1, 'x-on-error': 'omit' } }), { password: secret }],
    ["a sibling's `missing`", login, { password: secret }],
    [
      'a failed check',
      { ...login, 'x-checks': [{ rule: 'false' }, { rule: 'false', field: 'password' }] },
      { user: 1, password: secret },
    ],
    ['an error on a list above it', { items: login, minItems: 2 }, [{ user: 1, password: secret }]],
    [
      'an error inside it',
      { 'x-secret': true, properties: { pin: { type: 'integer' } }, required: ['x'] },
      { pin: secret },
    ],
    [
      'a failed union',
      { oneOf: [object({ kind: { const: 'a' }, password }), object({ kind: { const: 'b' } })] },
      { kind: 'c', password: secret },
    ],
    [
      'a branch that lost',
      { anyOf: [{ ...login, required: ['a', 'b'] }, object({ password: { type: 'integer' } })] },
      { password: secret },
    ],
    [
      'an unused alias',
      object({ key: { ...password, 'x-aliases': ['a', 'b'] } }, { additionalProperties: false }),
      { a: 'x', b: secret },
    ],
    [
      'an alias path',
      object({ auth: { required: ['x'] }, key: { ...password, 'x-aliases': [['auth', 'token']] } }),
      { auth: { token: secret } },
    ],
    ['a misspelt name', { ...login, additionalProperties: false }, { pasword: secret }],
    ['the wrong place', login, { wrapper: [{ password: secret }] }],
    ['a list in place of its object', login, [{ password: secret }]],
    [
      'text in place of its object',
      object({ login: { ...login, coercion: 'parse_json' } }),
      { login: `{"password":"${secret}"` },
    ],
    [
      'a reference',
      object({ a: { $ref: '#/$defs/P' } }, { required: ['b'], $defs: { P: { anyOf: [password, { type: 'null' }] } } }),
      { a: secret },
    ],
    ['a map', { additionalProperties: password, minProperties: 2 }, { a: secret }],
    [
      "a team's own message",
      object({ password: { ...password, validations: { tattle: null } }, b: { validations: { tattle: null } } }),
      { password: secret, b: 1 },
    ],
  ])('does not show in %s', (_, schema, data) => {
    const result = validate(schema, data);
    const issues = stringifyJson([result.ok ? [] : result.errors, result.warnings]);
    expect(issues).toContain(secretMask);
    expect(issues).not.toContain(secret);
  });

  it('is not given away by a suggestion or by broken JSON', () => {
    expect(errorsOf({ 'x-secret': true, enum: ['open-sesamy'] }, secret)[0]?.ctx).not.toHaveProperty('suggestion');
    const choice = { validations: { only_allow: { allowed_values: ['open-sesamy'] } } };
    expect(errorsOf(object({ choice }, { 'x-secret': true }), { choice: secret })[0]?.msg).not.toContain(
      'Did you mean',
    );
    expect(stringifyJson(fromObject(login).validateJson(`{"password": ${secret}}`))).not.toContain('sesam');
  });

  it('leaves the rest of the record readable', () => {
    expect(errorsOf(login, { password: secret, note: 'hello' })[0]?.input).toEqual({
      password: secretMask,
      note: 'hello',
    });
    expect(maskSecrets(fromObject(login), { user: 'a', password: secret })).toEqual({
      user: 'a',
      password: secretMask,
    });
  });

  it('is real in the validated value, and masked by dump unless revealed', () => {
    const model = fromObject({ items: login });
    const value = model.parse([{ user: 'a', password: secret }]);
    expect(value).toEqual([{ user: 'a', password: secret }]);
    expect(model.dump(value)).toEqual([{ user: 'a', password: secretMask }]);
    expect(model.dump(value, { revealSecrets: true })).toEqual(value);
  });

  it('is masked by dump only in the branch that the tag picks', () => {
    const model = fromObject({
      items: {
        oneOf: [object({ kind: { const: 'card' }, code: password }), object({ kind: { const: 'coupon' }, code: {} })],
      },
    });
    const value = model.parse([
      { kind: 'card', code: secret },
      { kind: 'coupon', code: 'SPRING' },
    ]);
    expect(model.dump(value)).toEqual([
      { kind: 'card', code: secretMask },
      { kind: 'coupon', code: 'SPRING' },
    ]);
  });
});

describe('hide_input_in_errors', () => {
  it('leaves the input out, also from an error above it', () => {
    const schema = object({ a: { type: 'integer', 'x-config': { hide_input_in_errors: true } } }, { required: ['b'] });
    const [own, above] = errorsOf(schema, { a: secret });
    expect(own).not.toHaveProperty('input');
    expect(above?.input).toEqual({ a: secretMask });
  });
});
