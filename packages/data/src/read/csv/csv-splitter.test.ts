import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpora } from '../../../../../testing/corpora.ts';
import { CsvSplitter } from './csv-splitter.ts';

function split(text: string, chunkLength = text.length, trims = false) {
  const splitter = new CsvSplitter(',', trims);
  const batches = [];
  for (let start = 0; start < text.length; start += chunkLength)
    batches.push(splitter.push(text.slice(start, start + chunkLength)));
  batches.push(splitter.end());
  return {
    rows: batches.flatMap(({ rows }) => rows),
    lines: batches.flatMap(({ lines }) => lines),
    faults: batches.flatMap(({ faults }) => [...faults.values()]),
  };
}

describe.skipIf(!hasCorpora())('csv-spectrum', () => {
  test('every case gives its expected rows', () => {
    const cases = readdirSync(corpusPath('csv-spectrum')).filter((name) => name.endsWith('.csv'));
    expect(cases.length).toBeGreaterThan(10);
    for (const name of cases) {
      const text = readFileSync(corpusPath('csv-spectrum', name), 'utf8');
      // A checkout may have turned the line ends of these files into line feeds.
      const [header, ...rows] = split(name.includes('crlf') ? text.replace(/\r?\n/g, '\r\n') : text, 7, true).rows;
      const records = rows.map((row) => Object.fromEntries(header!.map((key, index) => [key, row[index]])));
      expect(records, name).toEqual(
        JSON.parse(readFileSync(corpusPath('csv-spectrum', name.replace('.csv', '.json')), 'utf8')),
      );
    }
  });
});

test('reads back whatever PapaParse writes, wherever the chunks are cut', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ',', '"', '\n', '\r', ' ', 'é'), maxLength: 5 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(
    table,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 1, max: 20 }),
    fc.boolean(),
    (rows, newline, chunk, ends) => {
      const text = rows.map((row) => Papa.unparse([row])).join(newline) + (ends ? newline : '');
      expect(split(text, chunk, true).rows).toEqual(rows);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('numbers lines as an editor does, with mixed line ends and breaks inside cells', () => {
  expect(split('a,b\r\n"x\r\ny\nz",1\n\nc,2\rd,3').lines).toEqual([1, 2, 5, 6, 7]);
});

test('names the line of a quote that is never closed', () => {
  expect(() => split('a,b\n1,2\n3,"x\n4,5\n')).toThrow('opens on line 3');
});

test('does not let the quote of a later row close a stray one', () => {
  expect(() => split('a,b\n1,"x\n2,y\n3,"z"\n')).toThrow('opens on line 2');
});

test('keeps a quote inside an unquoted cell, and faults text after a closing quote', () => {
  const { rows, faults } = split('5" nail,1\n"a"b,2\nc,3');
  expect(rows).toEqual([
    ['5" nail', '1'],
    ['"a"b', '2'],
    ['c', '3'],
  ]);
  expect(faults).toEqual([{ type: 'stray_quote', msg: expect.stringContaining('Line 2') }]);
});

test('trims unquoted cells only', () => {
  expect(split(' a , " b, c " ,d', 99, true).rows).toEqual([['a', ' b, c ', 'd']]);
});
