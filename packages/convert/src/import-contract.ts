import { type Contract, ContractError, formatPath, printDocument } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { unknownChoice } from './choose.ts';
import { importFormats } from './import-formats.ts';
import { type ImportFile, type ReadSource, readSource } from './import-source.ts';
import { ImportError, type Imported, type ImportFormat } from './importer.ts';
import { type Loss, Losses } from './losses.ts';
import { withoutFaultyKeywords } from './mend-schema.ts';

export interface ImportResult {
  readonly contract: Contract;
  readonly losses: readonly Loss[];
  /** The format that was given or recognised. */
  readonly format: string;
}

const encodingGuess = 'The text is not UTF-8, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.';

const opensSchema = /^(?:schema:\s*$|properties:\s*$|openapi:|\{?\s*"\$schema"\s*:\s*"https?:\/\/json-schema)/m;

/** Makes a contract from text, a file's bytes, or files that belong together. The format is found from content. */
export async function importContract(
  input: string | Uint8Array | readonly ImportFile[],
  formatId?: string,
): Promise<ImportResult> {
  const files = typeof input === 'string' || input instanceof Uint8Array ? [{ name: '', content: input }] : input;
  const sources = files.map(readSource);
  const [first, ...others] = sources;
  if (!first) throw new ImportError('There is no file to import.');
  const format = formatId === undefined ? recognise(sources) : findFormat(formatId);
  if (others.length > 0 && !format.joinsFiles) throw new ImportError(`Import ${format.label} files one at a time.`);
  const unstructured = format.structured && sources.find((source) => source.data === undefined);
  if (unstructured) throw notStructured(unstructured, `${format.label} is written in YAML or JSON.`);
  const imported = await (await format.load())([first, ...others]);
  const guesses = sources
    .filter((source) => source.isEncodingGuessed)
    .map(({ name }) => ({ path: [], msg: encodingGuess, ...(name && { file: name }) }));
  const faults = new Losses();
  const contract = toContract(imported.document, format, faults);
  return { contract, losses: [...guesses, ...imported.losses, ...faults.list], format: format.id };
}

function findFormat(id: string): ImportFormat {
  const format = importFormats.find((candidate) => candidate.id === id);
  if (!format)
    throw unknownChoice(
      'import format',
      id,
      importFormats.map((known) => known.id),
    );
  return format;
}

/** For files that may be data: the id of their format where they can only be a schema, else undefined. */
export async function recogniseImport(files: readonly ImportFile[]): Promise<string | undefined> {
  const sources = files.map(readSource);
  const format = formatOf(sources);
  // Import says where a broken contract goes wrong; reading it as data would not.
  if (!format)
    return sources.some(({ syntaxError, text }) => syntaxError && opensSchema.test(text)) ? 'json-schema' : undefined;
  for (const source of sources) if (await (format.confirms?.(source) ?? true)) return format.id;
  return undefined;
}

function formatOf(sources: readonly ReadSource[]): ImportFormat | undefined {
  return importFormats.find((format) => sources.some((source) => format.recognises(source, sources.length === 1)));
}

function recognise(sources: readonly ReadSource[]): ImportFormat {
  const format = formatOf(sources);
  if (format) return format;
  const broken = sources.find(
    (source) => source.syntaxError && /^\s*(?:[{[]|(?:#.*\n\s*)*(?:---|[\w$"]+:\s))/.test(source.text),
  );
  if (broken) throw notStructured(broken, '');
  const labels = importFormats.map((known) => known.label).join(', ');
  throw new ImportError(
    `${sources[0]?.name || 'The input'} is in no format that can be imported (${labels}). ` +
      'If it holds data rather than a schema, draft a contract from it instead.',
  );
}

function notStructured({ name, syntaxError }: ReadSource, expectation: string): Error {
  if (!syntaxError) return new ImportError(`${name || 'The input'} holds no object. ${expectation}`);
  return new ContractError(syntaxError.problems.map((problem) => (name ? { ...problem, file: name } : problem)));
}

function toContract(document: Imported['document'], format: ImportFormat, losses: Losses): Contract {
  if (typeof document === 'string') return parseContract(document);
  try {
    return parseContract(printDocument(document, 'yaml'));
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    const mended = format.isNative ? undefined : withoutFaultyKeywords(document, error.problems, losses);
    if (mended) return toContract(mended, format, losses);
    // The lines are those of a text that the user has not seen, so the paths must say where.
    const causes = error.problems.slice(0, 10).map(({ path, msg }) => `${formatPath(path)}: ${msg}`);
    throw new ImportError(['The source does not make a valid contract.', ...causes].join('\n'));
  }
}
