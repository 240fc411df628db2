import type { NewDraft } from '../drafts/open-draft.ts';
import { runTask } from '../worker/run-task.ts';
import { tasksOf } from '../worker/task.ts';

const tasks = tasksOf<typeof import('./import.task.ts')>('start/import', { lane: 'background' });

// Above any contract that can be loaded, so larger files are not read whole just to see what they are.
const largestSchema = 20_000_000;

export interface IntakeOptions {
  readonly signal: AbortSignal;
  readonly onProgress: (fraction: number) => void;
}

export class ImportRefusal extends Error {
  readonly brokenText: string | undefined;

  constructor(message: string, brokenText?: string) {
    super(message);
    this.brokenText = brokenText;
  }
}

export async function importSchema(files: File[], format: string | undefined, signal: AbortSignal): Promise<NewDraft> {
  const tooLarge = files.find(({ size }) => size > largestSchema);
  if (tooLarge)
    throw new ImportRefusal(
      `${tooLarge.name} is too large to be a schema. If it holds data, drop it on the start page.`,
    );
  const outcome = await runTask(tasks.importFiles, { files, format }, { signal });
  if ('refusal' in outcome) throw new ImportRefusal(outcome.refusal, outcome.brokenText);
  const { text, name, losses } = outcome;
  return { text, name, remarks: { title: 'Not everything could be imported', lines: losses } };
}

/** People drop a schema where data is asked for, so what the files hold decides what is done with them. */
export async function takeFiles(files: File[], options: IntakeOptions): Promise<NewDraft> {
  const { signal } = options;
  const maybeSchema = files.every(
    ({ size, name }) => size <= largestSchema && !/\.(parquet|gz|jsonl|ndjson)$/i.test(name),
  );
  if (maybeSchema && (await runTask(tasks.holdSchema, files, { signal })))
    return importSchema(files, undefined, signal);
  const { draftFromFiles } = await import('../test-data/draft-from-files.ts');
  const { text, name, notes } = await draftFromFiles(files, options);
  const title = `Drafted from ${files.length === 1 ? files[0]?.name : `${files.length} files`}`;
  return { text, name, dataFile: files[0], remarks: { title, lines: notes } };
}

export async function fetchSchema(address: string, signal: AbortSignal): Promise<File> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new ImportRefusal('Give a whole address, starting with https://.');
  const response = await fetch(url, { signal, credentials: 'omit', referrerPolicy: 'no-referrer' }).catch(() => {
    throw new ImportRefusal(
      `${url.host} did not answer, or does not let other sites read its files. Download the file and import that instead.`,
    );
  });
  if (!response.ok) throw new ImportRefusal(`${url.host} answered ${response.status} for that address.`);
  if (response.headers.get('content-type')?.startsWith('text/html')) {
    throw new ImportRefusal('That address is a web page. Use the address of the raw file.');
  }
  return new File([await response.blob()], url.pathname.split('/').at(-1) || url.host);
}
