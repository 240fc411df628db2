import { fromObject, type Model } from '@covenant/model';
import { expect } from 'vitest';
import { checkFile } from '../check/check-files.ts';
import type { CheckOptions } from '../check/check-options.ts';

export type Content = string | Uint8Array;

export function fileOf(content: Content, name = 'data.csv'): File {
  return new File([content as BlobPart], name);
}

export function modelOf(properties: object, rest: object = {}): Model {
  return fromObject({ type: 'object', properties, ...rest });
}

/** The report, and the cleaned value of each valid row. It also proves that reading ahead changes no result. */
export async function check(model: Model, content: Content, { name, ...options }: CheckOptions = {}) {
  const values: unknown[] = [];
  const report = await checkFile(model, fileOf(content, name), {
    ...options,
    onRows(rows) {
      for (const row of rows) if (row.ok) values.push(row.value);
    },
  });
  expect(await checkFile(model, fileOf(content, name), options)).toEqual(report);
  return { ...report, values, faults: report.errors.map(({ row, type, loc }) => [row, type, ...loc].join(' ')) };
}

const reverseTables = new Map<string, Map<string, number[]>>();

/** Text in a legacy encoding, by inverting the platform's decoder. */
export function encode(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-16le') return Buffer.from(`\ufeff${text}`, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
  if (encoding === 'utf-8') return Buffer.from(text);
  const table = reverseTables.get(encoding) ?? reverseTable(encoding);
  reverseTables.set(encoding, table);
  return Uint8Array.from(
    [...text].flatMap((character) => (character < '\x80' ? [character.charCodeAt(0)] : (table.get(character) ?? 0x3f))),
  );
}

function reverseTable(encoding: string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  for (let lead = 0x80; lead < 0x100; lead++) {
    const sequences = /^windows|^mac/.test(encoding)
      ? [[lead]]
      : Array.from({ length: 0xc0 }, (_, trail) => [lead, 0x40 + trail]);
    for (const bytes of sequences) {
      const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
      if (!table.has(character)) table.set(character, bytes);
    }
  }
  return table;
}
