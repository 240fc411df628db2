import type { JsonValue } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { linesOf } from '../tree/lines.ts';
import { outlineOf } from './outline-of.ts';

const outline = (schema: JsonValue) => outlineOf(parseContract(schema));
const rowOf = (schema: JsonValue) =>
  outline({ properties: { a: schema }, $defs: { Address: { type: 'object' } } }).rows.get('/properties/a')!;

describe('the outline', () => {
  it('shows "integer or null" as one field that can be empty', () => {
    const row = rowOf({ anyOf: [{ type: 'integer', minimum: 1 }, { type: 'null' }] });
    expect(row).toMatchObject({ typeLabel: 'Whole number', children: [], settings: { nullable: true, minimum: 1 } });
  });

  it.each<[JsonValue, string, string]>([
    [{ type: 'integer', minimum: 1, maximum: 500 }, 'Whole number', '1 to 500'],
    [{ type: 'string', format: 'email' }, 'E-mail', ''],
    [{ enum: ['S', 'M'] }, 'Choice', 'S, M'],
    [{ type: 'array', items: { $ref: '#/$defs/Address' }, minItems: 1 }, 'List of Address', 'at least 1 item'],
    [{ type: 'array', items: { type: 'string', format: 'date' } }, 'List of dates', ''],
    [{ type: 'object', additionalProperties: { type: 'number' } }, 'Map', ''],
    [{ type: ['string', 'number'] }, 'Text or number', ''],
    [false, 'Not allowed', ''],
    [{ type: 'string', pattern: '^[0-9]+$' }, 'Text', 'digits only'],
    [{ type: 'string', pattern: '^K[0-9]$', examples: ['K7'] }, 'Text', 'pattern, as in K7'],
  ])("says %j in the analyst's words", (schema, typeLabel, summary) => {
    expect(rowOf(schema)).toMatchObject({ typeLabel, summary });
  });

  it('marks what it has no control for', () => {
    expect(
      rowOf({ type: 'string', not: { const: 'x' }, 'x-owner': { team: 'sales' }, 'x-steward': 'sales' }).codeOnly.map(
        (path) => path.at(-1),
      ),
    ).toEqual(['not', 'x-owner']);
  });

  it('lists fields with odd names, in the order of the text', () => {
    const names = ['b', '2024', '__proto__', 'constructor', 'a.b', 'a/b', '~', ''];
    const { rows } = outline(`{"properties": {${names.map((name) => `"${name}": {}`)}}}`);
    expect([...rows.values()].slice(1).map(({ name }) => name)).toEqual(names);
  });
});

describe('the lines of the tree', () => {
  const staff = outline({
    title: 'Person',
    properties: { name: { type: 'string', description: 'As on the badge' }, boss: { $ref: '#' } },
  });
  const names = (opened: Map<string, boolean>, search = '') =>
    linesOf(staff, opened, search).map(({ dataPath }) => dataPath?.join('.'));

  it('open one more level of a recursive field at each request', () => {
    const opened = new Map<string, boolean>();
    expect(names(opened)).toEqual(['', 'name', 'boss']);
    opened.set(linesOf(staff, opened, '').at(-1)!.key, true);
    expect(names(opened)).toEqual(['', 'name', 'boss', 'boss.name', 'boss.boss']);
  });

  it('show what a search finds with the groups around it', () => {
    expect(names(new Map([['', false]]), 'BADGE')).toEqual(['', 'name']);
  });
});
