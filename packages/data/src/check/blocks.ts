/**
 * A large CSV file can be checked by two threads. It is cut at line feeds into blocks; a helper works backwards
 * through them, and the run takes over its result for each block that it would have read in the same way. The run
 * never waits for the helper, and its report is the one that it would have made alone.
 */
import type { Issue, Model } from '@covenant/model';
import { type ByteSource, chunkSize, type DataInput, openSource } from '../bytes/byte-source.ts';
import { decoderOfWholeCharacters } from '../bytes/text.ts';
import type { Cutter, ReadOptions } from '../read/data-file.ts';
import type { CheckedRow } from './check-options.ts';
import { FileCheck, newLedger } from './file-check.ts';
import { notesOf, type OpenRows, openRows } from './open-rows.ts';

/** What the helper found in a block, on the assumption that it starts between two rows. */
export interface BlockResult {
  readonly block: number;
  readonly rows: number;
  readonly lines: number;
  /** The rows with errors or warnings. `row` counts from 1 and `line` from 0, within the block. */
  readonly flagged: readonly { row: number; line: number; errors: readonly Issue[]; warnings: readonly Issue[] }[];
  /** The helper's notes so far. One that the run lacks may have come from this block. */
  readonly notes: readonly string[];
}

export interface Helper {
  /** Says that the run has reached the block, and gives its result if that is ready. */
  take(block: number): BlockResult | undefined;
}

/** The file turned out not to be UTF-8 with line feeds throughout. The run starts again without a helper. */
export class Indivisible extends Error {}

const blockSize = 8 * chunkSize;
/** The helper goes through this many blocks before it turns to the next ones, which bounds the results in wait. */
const blocksAhead = 256;
/** Beyond this, handing the errors over costs as much as finding them. */
const mostFlagged = 0.1;
const lineFeed = 0x0a;

export function cutterOf({ file }: OpenRows): Cutter | undefined {
  return file.kind === 'table' ? file.cutter?.() : undefined;
}

/** The last block takes what is left over. */
function blockCountOf(source: ByteSource): number {
  return Math.max(1, Math.floor(source.size / blockSize));
}

function bytesOfBlock(source: ByteSource, block: number): Promise<Uint8Array> {
  const from = block * blockSize;
  return source.read(from, block === blockCountOf(source) - 1 ? source.size : from + blockSize + chunkSize);
}

/** The text of a block in pieces that end with a line, small enough that the rows of one die young. */
function textOfBlock(source: ByteSource, block: number, bytes: Uint8Array): string[] {
  const isLast = block === blockCountOf(source) - 1;
  const from = block * blockSize;
  const start = block === 0 ? 0 : bytes.indexOf(lineFeed) + 1;
  const end = isLast ? source.size - from : bytes.indexOf(lineFeed, blockSize) + 1;
  if (end === 0 || end > bytes.length) throw new Indivisible();
  const decode = decoderOfWholeCharacters();
  const pieces: string[] = [];
  for (let at = start, cut = 0; at < end; at = cut) {
    cut = Math.min(end, bytes.indexOf(lineFeed, at + chunkSize) + 1 || end);
    pieces.push(decode(bytes.subarray(at, cut)) ?? refuse());
  }
  if (decode() === undefined) refuse();
  return pieces.map((piece, index) => (block === 0 && index === 0 ? piece.replace(/^\ufeff+/, '') : piece));
}

function refuse(): never {
  throw new Indivisible();
}

/** The run's side: checks every block, or takes the helper's word for it. */
export async function checkInBlocks(
  check: FileCheck,
  cutter: Cutter,
  helper: Helper,
  afterBlock: (fraction: number) => void,
): Promise<void> {
  const { source, file } = check.opened;
  const { headerRow = 0 } = file.reading();
  let ahead: Promise<Uint8Array> | undefined;
  for (let block = 0, count = blockCountOf(source); block < count; block++) {
    const result = helper.take(block);
    const line = cutter.nextLine() ?? 0;
    if (result && line > headerRow && result.notes.every((note) => notesOf(check.opened).includes(note))) {
      check.addBlock(result, line);
      cutter.skipLines(result.lines);
      ahead = undefined;
    } else {
      const bytes = await (ahead ?? bytesOfBlock(source, block));
      // Read while this block is checked. A fault shows where it is awaited.
      ahead = block + 1 < count ? bytesOfBlock(source, block + 1) : undefined;
      ahead?.catch(() => {});
      for (const text of textOfBlock(source, block, bytes)) check.checkBatch(cutter.push(text), undefined);
    }
    afterBlock((block + 1) / count);
  }
  check.checkBatch(cutter.end(), undefined);
}

/** The helper's side. `reached` tells which block the run is at. */
export async function* checkAhead(
  model: Model,
  input: DataInput,
  options: ReadOptions,
  reached: () => number,
): AsyncGenerator<BlockResult> {
  const source = await openSource(input);
  try {
    const opening = { settled: false, collectsKeys: false, onPosition() {}, afterBatch() {} };
    const opened = await openRows(model, source, options, opening);
    const last = blockCountOf(source) - 1;
    for (let first = 0; first < last; first += blocksAhead) {
      for (let block = Math.min(last, first + blocksAhead) - 1; block >= first && block > reached(); block--) {
        const result = checkBlock(opened, block, textOfBlock(source, block, await bytesOfBlock(source, block)));
        if (result && result.flagged.length > result.rows * mostFlagged) return;
        if (result) yield result;
      }
    }
  } finally {
    await source.close();
  }
}

/** `undefined` where the block has more in it than whole rows: a broken row's message needs its true line. */
function checkBlock(opened: OpenRows, block: number, pieces: readonly string[]): BlockResult | undefined {
  const cutter = cutterOf(opened) ?? refuse();
  // Beyond the header, and beyond a line that announces the separator.
  const firstLine = (opened.file.reading().headerRow ?? 0) + 2;
  cutter.skipLines(firstLine - 1);
  const check = new FileCheck(opened, newLedger(0, false), []);
  const flagged: BlockResult['flagged'][number][] = [];
  let rows = 0;
  try {
    for (const text of pieces) {
      const batch = cutter.push(text);
      if (batch.faults.size > 0 || batch.blankRows) return undefined;
      const checked: CheckedRow[] = [];
      check.checkBatch(batch, checked, true);
      rows += batch.rows.length;
      for (const { row, line = 0, errors, warnings } of checked)
        flagged.push({ row, line: line - firstLine, errors, warnings });
    }
  } catch {
    // The block may start inside a quoted cell. A true fault is met again by the run.
    return undefined;
  }
  const end = cutter.nextLine();
  return end === undefined ? undefined : { block, rows, lines: end - firstLine, flagged, notes: notesOf(opened) };
}
