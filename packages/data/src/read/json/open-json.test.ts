import { fromObject } from '@covenant/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, modelOf } from '../../testing/check.ts';
import { JsonSplitter } from './json-splitter.ts';

const model = modelOf({ id: { type: 'integer' }, tag: { type: 'string' } });
const rows = [
  { id: 1234567890123456789n, tag: 'NO' },
  { id: 2, tag: '2025-01-01' },
];

test.each([
  ['a.json', '[{"id":1234567890123456789,"tag":"NO"},\n{"id":2,"tag":"2025-01-01"}]'],
  ['a.jsonl', '{"id":1234567890123456789,"tag":"NO"}\r\n\r\n{"id":2,"tag":"2025-01-01"}'],
  ['a.jsonl', '{\n "id": 1234567890123456789,\n "tag": "NO"\n}\n{\n "id": 2, "tag": "2025-01-01"\n}'],
  ['a.yaml', '- id: 1234567890123456789\n  tag: NO\n- { id: 2, tag: 2025-01-01 }'],
  ['a.yml', '---\nid: 1234567890123456789\ntag: NO\n---\nid: 2\ntag: 2025-01-01\n---\n'],
])('reads %s by its name and by its content: %j', async (name, text) => {
  expect((await check(model, text, { name })).values).toEqual(rows);
  expect((await check(model, text, { name: '' })).values).toEqual(rows);
});

test('cuts an array into the items that JSON.parse finds, wherever the chunks end', () => {
  const property = fc.property(
    fc.array(fc.jsonValue({ maxDepth: 3 })),
    fc.nat(2),
    fc.integer({ min: 1, max: 30 }),
    (items, indent, length) => {
      const text = JSON.stringify(items, null, indent);
      const splitter = new JsonSplitter(true);
      const pieces = [];
      for (let start = 0; start < text.length; start += length)
        pieces.push(...splitter.push(text.slice(start, start + length)).rows);
      expect([...pieces, ...splitter.end().rows].map((piece) => JSON.parse(piece))).toEqual(JSON.parse(text));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('values in JSON keep their types: text is not read as a number', async () => {
  expect((await check(model, '{"id":"1"}', { name: 'a.json' })).faults).toEqual(['1 int_type id']);
});

test('an array is one value where the contract describes an array', async () => {
  const list = fromObject({ type: 'array', minItems: 3, items: { type: 'integer' } });
  expect((await check(list, '[1, 2]', { name: 'a.json' })).faults).toEqual(['1 too_short']);
});

test('a broken line of JSON Lines fails alone', async () => {
  const { faults, errors, valid } = await check(model, '{"id":1}\n\n{"id":\n{"id":3}', { name: 'a.jsonl' });
  expect([faults, errors[0]!.line, valid]).toEqual([['2 json_invalid'], 3, 2]);
});

test.each([
  ['a.json', '[\n{"id":1},\n]', /Line 3 .* comma after the last item/],
  ['a.json', '[\n{"id":1}\n{"id":2}]', /Line 3 .* comma is missing/],
  ['a.json', '[{"id":1},\n{"id":2,\n"tag":\'x\'}]', /Line 3 is not valid JSON/],
  ['a.json', '[{"id":1},\n{"id":2}', /ends before the closing/],
  ['a.yaml', '- id: 1\n  id: 2', /Line 2 is not valid YAML/],
  ['a.yaml', '- &a { self: *a }', /refers to a value that holds it/],
])('names the fault of %s %j', async (name, text, message) => {
  await expect(check(model, text, { name })).rejects.toThrow(message);
});

test('refuses YAML beyond its limit', async () => {
  await expect(check(model, '- id: 1\n'.repeat(1_400_000), { name: 'a.yaml' })).rejects.toThrow('limit of 10 MB');
});
