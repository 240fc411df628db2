import { type Sample, stringifyJson } from '@covenant/contract';
import {
  type CheckOptions,
  checkFiles,
  cleanedWriter,
  htmlReport,
  inferFromFiles,
  type Report,
  type RowListener,
  rejectedWriter,
} from '@covenant/data';
import type { Model } from '@covenant/model';
import { loadContract } from '../../worker/contract-cache.ts';
import type { ContractSource } from '../../worker/task.ts';
import { GridCollector } from './grid-collector.ts';
import type { CheckRequest, Comparison, Download, Snapshot, TestInput, Update } from './messages.ts';

type Tell = (update: Update) => void;

const updateEvery = 200;

export async function check(request: CheckRequest, tell: Tell): Promise<Snapshot> {
  const { model } = loadContract(request.source);
  const collector = new GridCollector(model, samplesOf(request, model) ?? [], () =>
    tell({ phase: 'checking', fraction: 0 }),
  );
  return collector.snapshot(await run(request, collector, tell, (report) => collector.snapshot(report)));
}

export async function write(request: CheckRequest & { download: Download }, tell: Tell): Promise<Blob> {
  const { download } = request;
  if (download.what === 'report') {
    const report = await run(request, undefined, tell);
    return new Blob([htmlReport(report, loadContract(request.source).contract)], { type: 'text/html' });
  }
  const parts: Blob[] = [];
  const sink = {
    // A blob lives outside the worker's heap, and on disk where the browser prefers.
    write: (part: string | Uint8Array) => void parts.push(new Blob([part as BlobPart])),
    clear: () => void parts.splice(0),
  };
  const writer =
    download.what === 'cleaned' ? cleanedWriter(download.format, sink, true) : rejectedWriter(download.format, sink);
  await run(request, writer, tell);
  await writer.finish();
  return new Blob(parts);
}

export async function compare(request: CheckRequest & { before: ContractSource }, tell: Tell): Promise<Comparison> {
  async function verdictsUnder(source: ContractSource): Promise<boolean[]> {
    const verdicts: boolean[] = [];
    const listener: RowListener = {
      restartable: true,
      start: () => void verdicts.splice(0),
      rows(rows) {
        for (const { ok } of rows) verdicts.push(ok);
      },
    };
    await run({ ...request, source }, listener, tell);
    return verdicts;
  }
  const [before, after] = [await verdictsUnder(request.before), await verdictsUnder(request.source)];
  return {
    rows: after.length,
    newlyFailing: after.filter((ok, index) => !ok && before[index]).length,
    newlyPassing: after.filter((ok, index) => ok && before[index] === false).length,
  };
}

export async function draft(
  files: File[],
  tell: Tell,
): Promise<{ text: string; name: string; notes: readonly string[] }> {
  const isDue = throttle();
  function onProgress(fraction: number): void {
    if (isDue()) tell({ phase: 'surveying', fraction });
  }
  const { contract, notes } = await inferFromFiles(files, { onProgress });
  return { text: contract.text, name: contract.name, notes };
}

export async function generate({ source, seed }: { source: ContractSource; seed: number }): Promise<Sample[]> {
  const { generateSamples } = await import('@covenant/compat');
  return generateSamples(loadContract(source).model, { count: 5, seed });
}

function run(
  request: CheckRequest,
  listener: RowListener | undefined,
  tell: Tell,
  snapshotOf?: (report: Report) => Snapshot,
): Promise<Report> {
  const { model } = loadContract(request.source);
  const samples = samplesOf(request, model);
  const file = samples
    ? new File(
        samples.map(({ data }) => `${stringifyJson(data)}\n`),
        'Samples',
      )
    : fileOf(request.input);
  const isDue = throttle();
  const options: CheckOptions = {
    // Samples are each a test of their own: two with one key are no duplicates.
    ...(samples ? { format: 'jsonl', acrossRows: false } : request.options),
    references: request.references,
    onProgress({ phase, fraction, report }) {
      if (isDue())
        tell({ phase, fraction, ...(phase === 'checking' && snapshotOf ? { snapshot: snapshotOf(report()) } : {}) });
    },
  };
  return checkFiles([{ model, source: file }], options, listener);
}

function samplesOf({ input, source }: CheckRequest, { contract }: Model): readonly Sample[] | undefined {
  if (input.kind !== 'samples') return input.kind === 'generated' ? input.samples : undefined;
  const samples = contract.samples.filter(({ model }) => model === source.model);
  if (samples.length === 0) throw new Error('The contract has no samples yet. Keep a row as one, or generate some.');
  return samples;
}

function fileOf(input: TestInput): File {
  if (input.kind === 'file') return input.file;
  // Text copied from a chat or a README comes with its code fence.
  const text = input.kind === 'text' ? input.text.replace(/^\s*```.*(\n[\s\S]*\n)```\s*$/, '$1') : '';
  return new File([text], 'Pasted data');
}

function throttle(): () => boolean {
  let due = performance.now() + updateEvery;
  return () => {
    const now = performance.now();
    if (now < due) return false;
    due = now + updateEvery;
    return true;
  };
}
