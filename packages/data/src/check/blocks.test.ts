import { expect, test } from 'vitest';
import { type Content, encode, fileOf, modelOf } from '../testing/check.ts';
import { type BlockResult, checkAhead } from './blocks.ts';
import { checkFile, checkFiles } from './check-files.ts';

const model = modelOf({
  id: { type: 'integer', maximum: 1e6 },
  amount: { type: 'number', validations: { is_positive: { severity: 'warning' } } },
  note: { type: 'string' },
});
const padding = 'x'.repeat(500);

/** Five blocks of rows, with a fault and a warning here and there. */
function table(changes: Record<number, string> = {}, head = 'id,amount,note\n'): string {
  const rows = Array.from(
    { length: 5200 },
    (_, at) => changes[at] ?? `${at % 97 ? at : `n${at}`},${at % 89},${padding}`,
  );
  return `${head}${rows.join('\n')}\n`;
}

/** Checks with a helper that has done all it can, and gives how many blocks it vouched for. */
async function helped(content: Content): Promise<number> {
  const results = new Map<number, BlockResult>();
  try {
    for await (const result of checkAhead(model, fileOf(content), {}, () => 0))
      results.set(result.block, structuredClone(result));
  } catch {
    // A helper that fails leaves its work to the run.
  }
  const help = () => ({ take: (block: number) => results.get(block) });
  const shared = await checkFiles([{ model, source: fileOf(content) }], {}, undefined, help);
  expect(shared).toEqual(await checkFile(model, fileOf(content)));
  return results.size;
}

test('the run takes over the results of its helper, and reports what it would have alone', async () => {
  expect(await helped(table())).toBe(3);
  const claim = { block: 1, rows: 1e6, lines: 1e6, flagged: [], notes: [] };
  const help = () => ({ take: (block: number) => (block === 1 ? claim : undefined) });
  expect((await checkFiles([{ model, source: fileOf(table()) }], {}, undefined, help)).rows).toBeGreaterThan(1e6);
});

test.each<[string, () => Content]>([
  ['a mark, a title and CRLF', () => table({}, '\ufeffsep=,\nOrders\nid,amount,note\n').replaceAll('\n', '\r\n')],
  ['blank and broken rows', () => table({ 1500: '', 2600: '1,2', 2601: '1,2,"a"b' })],
  ['a guess that only one block needs', () => table({ 2600: '1,"1,234.5", a ' })],
  ['line breaks in cells', () => table({ 1500: '1,1,"a\nb"', 2600: '1,1,"a\rb"' })],
  ['a cell that covers a block and looks like rows', () => table({ 1000: '1,1,"a', 2400: '1,1,b"' })],
  ['a value that changes how a column is read', () => table({ 3: '1,1.5,a', 2600: '1,"1,5",a', 2601: '1,"2,5",a' })],
  ['a code page that shows late', () => encode(table({ 2600: '1,1,Größe' }), 'windows-1252')],
  ['carriage returns alone', () => table().replaceAll('\n', '\r')],
])('a helper changes nothing in a file with %s', async (_, content) => {
  await helped(content());
});
