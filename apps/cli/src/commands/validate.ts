import { stringifyJson } from '@covenant/contract';
import {
  allOf,
  checkFiles,
  cleanedWriter,
  htmlReport,
  junitReport,
  type OutputFormat,
  outputFormatOf,
  outputFormats,
  type Paint,
  type Progress,
  printable,
  rejectedWriter,
  type Sink,
  textReport,
} from '@covenant/data';
import { Command } from 'commander';
import { type ContractFlags, loadContract, withContractOptions } from '../contract-input.ts';
import { OutputFile, refuseOverwriting, standardOutput } from '../data-files/output-file.ts';
import { progressBar } from '../data-files/progress-bar.ts';
import {
  asUsageError,
  collect,
  type ReadingFlags,
  readOptionsOf,
  wholeNumber,
  withReadingOptions,
} from '../data-files/reading-flags.ts';
import { secondCoreFor } from '../data-files/second-core.ts';
import { dataInputOf, filesToCheck, refuseSharedInput, splitTable } from '../data-files/tables.ts';
import { exitStatus, UsageError } from '../exit.ts';

interface Flags extends ContractFlags, ReadingFlags {
  readonly json?: boolean;
  readonly junit?: string | true;
  readonly html?: string;
  readonly out?: string;
  readonly rejects?: string;
  readonly forSpreadsheet?: boolean;
  readonly maxErrors?: number;
  readonly reference?: readonly string[];
}

export const command: Command = withContractOptions(
  withReadingOptions(
    new Command('validate')
      .description('check data files against a contract')
      .argument('<contract>', 'a YAML or JSON contract')
      .argument(
        '<data...>',
        'CSV, XLSX, JSON, JSON Lines, YAML or Parquet; - is standard input; TABLE=FILE names a $defs entry',
      )
      .option('--json', 'print the report as JSON')
      .option('--junit [file.xml]', 'write the report as JUnit XML, or print it')
      .option('--html <file>', 'write the report as one self-contained page')
      .option('--out <file>', 'write the valid rows, cleaned, in the format of the extension; - prints JSON Lines')
      .option('--rejects <file>', 'write the invalid rows with their reasons, in the same way')
      .option('--for-spreadsheet', 'keep the cells of a CSV from --out from running as formulas')
      .option('--max-errors <count>', 'how many errors the report lists (default: 1000)', wholeNumber)
      .option(
        '--reference <table=file>',
        'take the keys for x-references from a file without checking it; repeatable',
        collect,
      )
      .option('--column <column=field>', 'say which field a column fills; repeatable', collect)
      .option('--exact', 'guess nothing: UTF-8, commas, the header first, names and values as in the contract'),
  ),
).action(validate);

async function validate(contractFile: string, dataArguments: string[], flags: Flags): Promise<void> {
  const junit = flags.junit === true ? '-' : flags.junit;
  const references = (flags.reference ?? []).map(referenceOf);
  const outputs = [flags.out, flags.rejects, junit, flags.html].filter((name) => name !== undefined);
  const inputs = [
    contractFile,
    ...dataArguments.map((argument) => splitTable(argument).path),
    ...references.map(([, path]) => path),
    ...[flags.coercionRules, flags.validationRules, flags.metadata].filter((name) => name !== undefined),
    ...(flags.schemas ?? []).map((entry) => entry.slice(entry.lastIndexOf('=') + 1)),
  ];
  if (junit !== undefined && junit !== '-' && !/\.xml$/i.test(junit)) {
    throw new UsageError(`--junit takes a file that ends in .xml, not ${junit}. To print the XML, put --junit last.`);
  }
  const printed = outputs.filter((name) => name === '-').length;
  if (printed > 1) throw new UsageError('Only one output can go to standard output.');
  refuseSharedInput(inputs);
  refuseOverwriting(
    outputs.filter((name) => name !== '-'),
    inputs,
  );
  const formats = [flags.out, flags.rejects].map((name) => (name === undefined ? undefined : formatOf(name)));

  const reading = readOptionsOf(flags);
  const isCountedOnly = dataArguments.length === 1 && flags.out === undefined && flags.rejects === undefined;
  const secondCore = isCountedOnly ? secondCoreFor(splitTable(dataArguments[0] ?? '').path, reading) : undefined;
  const contract = await loadContract(contractFile, flags);
  const { files, notes } = filesToCheck(contract, dataArguments);
  const sinks = new Map<string | undefined, Sink>(
    outputs.map((name) => [name, name === '-' ? standardOutput : new OutputFile(name)]),
  );
  const [cleaned, rejected] = [sinks.get(flags.out), sinks.get(flags.rejects)];
  const writers = [
    ...(cleaned && formats[0] ? [cleanedWriter(formats[0], cleaned, flags.forSpreadsheet === true)] : []),
    ...(rejected && formats[1] ? [rejectedWriter(formats[1], rejected)] : []),
  ];

  const bar = progressBar();
  const options = {
    ...reading,
    maxErrors: flags.maxErrors,
    references: Object.fromEntries(references.map(([table, path]) => [table, dataInputOf(path)])),
    onProgress: (progress: Progress) => bar.show(progress.fraction, () => labelOf(progress)),
  };
  const result = await checkFiles(files, options, allOf(writers), secondCore?.help)
    .catch(asUsageError)
    .finally(bar.clear);
  secondCore?.stop();
  const report = { ...result, notes: [...notes, ...result.notes] };
  for (const writer of writers) await writer.finish();
  await sinks.get(junit)?.write(junitReport(report, contract.name));
  await sinks.get(flags.html)?.write(htmlReport(report, contract));
  for (const sink of sinks.values()) if (sink instanceof OutputFile) sink.publish();

  process.exitCode = report.ok ? exitStatus.ok : exitStatus.findings;
  const stream = printed > 0 ? process.stderr : process.stdout;
  stream.write(flags.json ? `${stringifyJson(report, 2)}\n` : textReport(report, painterFor(stream)));
}

function referenceOf(entry: string): [table: string, path: string] {
  const { table, path } = splitTable(entry);
  if (table === undefined) throw new UsageError(`--reference takes TABLE=FILE, not "${entry}".`);
  return [table, path];
}

function formatOf(name: string): OutputFormat {
  const format = name === '-' ? 'jsonl' : outputFormatOf(name);
  if (format && !/\.(?:xlsx|parquet)\.gz$/i.test(name)) return format;
  throw new UsageError(`Cannot tell the format of ${name}. End its name in one of: .${outputFormats.join(' .')}`);
}

function labelOf({ phase, file, report }: Progress): string {
  if (phase === 'surveying') return printable(`Reading ahead in ${file}`);
  const { rows, invalid } = report();
  return printable(`${rows.toLocaleString('en')} rows, ${invalid.toLocaleString('en')} invalid  ${file}`);
}

function painterFor(stream: NodeJS.WriteStream): Paint {
  const codes = { good: '1;32', bad: '1;31', warn: '1;33', faint: '2', strong: '1' };
  return (tone, text) => (stream.isTTY && stream.hasColors() ? `\x1b[${codes[tone]}m${text}\x1b[0m` : text);
}
