import { getOwn, viewOf } from '@covenant/contract';
import { createModel, fromObject, type Model } from '@covenant/model';
import { type ByteSource, type DataInput, openSource } from '../bytes/byte-source.ts';
import { Unsettled } from '../cells/spellings.ts';
import { DataError, namingFile } from '../data-error.ts';
import { quoted } from '../wording.ts';
import { checkInBlocks, cutterOf, type Helper, Indivisible } from './blocks.ts';
import type { CheckedRow, CheckOptions, Progress, RowListener } from './check-options.ts';
import { FileCheck, type Ledger, newLedger } from './file-check.ts';
import { type OpenRows, openRows } from './open-rows.ts';
import { collectKeys, describeUnchecked, referenceCheck, referencesIn, tableNamesOf } from './references.ts';
import type { Report } from './report.ts';
import { type CrossRowCheck, uniqueKeyChecks } from './unique-keys.ts';

export interface FileToCheck {
  readonly model: Model;
  readonly source: DataInput;
  readonly name?: string | undefined;
}

interface Inputs {
  readonly files: readonly { readonly model: Model; readonly source: ByteSource }[];
  readonly references: Readonly<Record<string, ByteSource>>;
}

/** Streams a data file through a model. Rejects with a `DataError` where the file cannot be read. */
export function checkFile(model: Model, source: DataInput, options: CheckOptions = {}): Promise<Report> {
  const { onRows } = options;
  const listener = onRows && {
    restartable: false,
    start: () => {},
    rows: (rows: readonly CheckedRow[]) => onRows(rows),
  };
  return checkFiles([{ model, source, name: options.name }], options, listener);
}

/**
 * Files of one model are one data set: a key must be unique across all of them. `help` is called where a helper could
 * share the work: for one CSV file whose rows nobody wants, and that has no rule across rows.
 */
export async function checkFiles(
  files: readonly FileToCheck[],
  options: CheckOptions,
  listener?: RowListener,
  help?: (model: Model) => Helper,
): Promise<Report> {
  const sources: ByteSource[] = [];
  async function open(input: DataInput, name?: string): Promise<ByteSource> {
    sources.push(await openSource(input, name));
    return sources.at(-1) as ByteSource;
  }
  try {
    const opened = [];
    const references = [];
    for (const { model, source, name } of files) opened.push({ model, source: await open(source, name) });
    for (const [table, input] of Object.entries(options.references ?? {})) references.push([table, await open(input)]);
    const inputs = { files: opened, references: Object.fromEntries(references) };
    return await new Run(inputs, options, listener, listener?.restartable === false).run(help).catch((error) => {
      if (error instanceof Unsettled || error instanceof Indivisible)
        return new Run(inputs, options, listener, true).run();
      throw error;
    });
  } finally {
    await Promise.all(sources.map((source) => source.close()));
  }
}

class Run {
  private readonly inputs: Inputs;
  private readonly options: CheckOptions;
  private readonly listener: RowListener | undefined;
  private readonly settled: boolean;
  private readonly ledger: Ledger;
  private readonly checks: FileCheck[] = [];
  private readonly notes = new Set<string>();
  private fraction = 0;
  private file = '';

  constructor(inputs: Inputs, options: CheckOptions, listener: RowListener | undefined, settled: boolean) {
    const { maxErrors = 1000 } = options;
    this.inputs = inputs;
    this.options = options;
    this.listener = listener;
    this.settled = settled;
    this.ledger = newLedger(maxErrors, inputs.files.length > 1);
  }

  async run(help?: (model: Model) => Helper): Promise<Report> {
    const { listener } = this;
    const files: OpenRows[] = [];
    for (const { model, source } of this.inputs.files) files.push(await this.open(model, source));
    this.refuseUnknownColumns(files);
    const crossRow = new Map<Model, CrossRowCheck[]>();
    for (const file of files) {
      if (!crossRow.has(file.model)) crossRow.set(file.model, await this.crossRowChecks(file, files));
    }
    await listener?.start(files);
    for (const opened of files) {
      const check = new FileCheck(opened, this.ledger, crossRow.get(opened.model) ?? []);
      this.checks.push(check);
      this.file = opened.name;
      const isAlone = files.length === 1 && !listener && crossRow.get(opened.model)?.length === 0;
      const cutter = isAlone && help && cutterOf(opened);
      await namingFile(opened.name, async () => {
        if (cutter) {
          return checkInBlocks(check, cutter, help(opened.model), (fraction) => {
            this.fraction = fraction;
            this.tell('checking');
          });
        }
        for await (const batch of opened.file.batches()) {
          const checked = listener && [];
          check.checkBatch(batch, checked);
          if (checked) await listener.rows(checked, opened);
          this.tell('checking');
        }
      });
      check.finish();
    }
    return this.report();
  }

  private open(model: Model, source: ByteSource): Promise<OpenRows> {
    this.file = source.name;
    const onPosition = (fraction: number): void => {
      this.fraction = fraction;
    };
    const opening = {
      settled: this.settled,
      collectsKeys: this.listener?.needsKeys === true,
      onPosition,
      afterBatch: () => this.tell('surveying'),
    };
    return namingFile(source.name, () => openRows(model, source, this.options, opening));
  }

  /** An option for a column that no file has is a typing mistake, and must not pass for an answer. */
  private refuseUnknownColumns(files: readonly OpenRows[]): void {
    const names = new Set(files.flatMap(({ columns = [] }) => columns.map(({ name }) => name)));
    const unknown = Object.keys(this.options.columns ?? {}).find((name) => !names.has(name));
    if (unknown !== undefined) throw new DataError(`An option names the column ${quoted(unknown)}, but there is none.`);
  }

  private async crossRowChecks({ model, subject }: OpenRows, files: readonly OpenRows[]): Promise<CrossRowCheck[]> {
    if (this.options.acrossRows === false) return [];
    const checks = uniqueKeyChecks(model, subject.shape, this.ledger.counter);
    for (const reference of referencesIn(model, subject.shape)) {
      const { table, field } = reference;
      const holders = files.filter((file) => tableNamesOf(file.model).includes(table));
      const source = getOwn(this.inputs.references, table);
      if (source) holders.push(await this.open(referredModel(model, table, field), source));
      if (holders.length === 0) this.notes.add(describeUnchecked(reference));
      else
        checks.push(referenceCheck(model, reference, await collectKeys(holders, field, () => this.tell('surveying'))));
    }
    return checks;
  }

  private tell(phase: Progress['phase']): void {
    this.options.signal?.throwIfAborted();
    this.options.onProgress?.({ phase, file: this.file, fraction: this.fraction, report: () => this.report() });
  }

  private report(): Report {
    const { errors, warnings } = this.ledger;
    const files = this.checks.map((check) => check.report());
    const rows = files.reduce((sum, file) => sum + file.rows, 0);
    const invalid = files.reduce((sum, file) => sum + file.invalid, 0);
    return {
      ok: errors.count === 0,
      rows,
      valid: rows - invalid,
      invalid,
      errors: errors.listed,
      warnings: warnings.listed,
      notes: [...this.checks.flatMap((check) => check.notes()), ...this.notes],
      errorCount: errors.count,
      warningCount: warnings.count,
      findings: [...errors.findings(), ...warnings.findings()],
      files,
    };
  }
}

/** The contract's own model of the table or, for a table that it does not define, one that knows only the key. */
function referredModel({ contract }: Model, table: string, field: string): Model {
  return viewOf(contract).definitions.has(table)
    ? createModel(contract, { model: table, engine: 'interpreted' })
    : fromObject({ type: 'object', properties: { [field]: {} } }, { engine: 'interpreted' });
}
