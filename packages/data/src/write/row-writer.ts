import type { CheckedRow, RowListener } from '../check/check-options.ts';
import type { Layout } from '../check/open-rows.ts';
import { cleanedContent, cleanedRecord } from './cleaned-rows.ts';
import { type Content, type Encoder, encoderFor, isTabular, type OutputFormat } from './encoders.ts';
import { rejectedContent, rejectedOf } from './rejected-rows.ts';

export interface Sink {
  write(part: string | Uint8Array): void | Promise<void>;
  /** Forgets what was written. A pipe cannot. */
  readonly clear?: (() => void | Promise<void>) | undefined;
}

export interface RowWriter extends RowListener {
  finish(): Promise<void>;
}

/** Writes the valid rows, cleaned. */
export function cleanedWriter(format: OutputFormat, sink: Sink, forSpreadsheet: boolean): RowWriter {
  return rowWriter(
    format,
    sink,
    (layouts) => cleanedContent(layouts, format, forSpreadsheet),
    (row, layout) => (row.ok ? [cleanedRecord(row.value, layout)] : []),
  );
}

/** Writes the invalid rows as they came, with the reasons. */
export function rejectedWriter(format: OutputFormat, sink: Sink): RowWriter {
  return rowWriter(format, sink, rejectedContent, (row, layout) => (row.ok ? [] : [rejectedOf(row, layout)]));
}

export function allOf(listeners: readonly RowListener[]): RowListener | undefined {
  if (listeners.length === 0) return undefined;
  return {
    restartable: listeners.every(({ restartable }) => restartable),
    needsKeys: listeners.some(({ needsKeys }) => needsKeys),
    async start(layouts) {
      for (const listener of listeners) await listener.start(layouts);
    },
    async rows(rows, layout) {
      for (const listener of listeners) await listener.rows(rows, layout);
    },
  };
}

function rowWriter<Item>(
  format: OutputFormat,
  sink: Sink,
  contentOf: (layouts: readonly Layout[]) => Content<Item>,
  itemsOf: (row: CheckedRow, layout: Layout) => Item[],
): RowWriter {
  let encoder: Encoder<Item> | undefined;
  async function write(part: string | Uint8Array | undefined): Promise<void> {
    if (part?.length) await sink.write(part);
  }
  return {
    restartable: sink.clear !== undefined,
    needsKeys: isTabular(format),
    async start(layouts) {
      if (encoder) await sink.clear?.();
      encoder = encoderFor(format, contentOf(layouts));
      await write(encoder.head);
    },
    rows: (rows, layout) => write(encoder?.add(rows.flatMap((row) => itemsOf(row, layout)))),
    finish: async () => write(await encoder?.finish()),
  };
}
