import { isJsonObject, type JsonValue, limits, parseJson, stringifyJson } from '@covenant/contract';
import { fromText, type Model } from '@covenant/model';
import { serverLimits } from '../limits.ts';
import { BadInput, type Source, type TaskControl } from './protocol.ts';

export interface ValidationRequest {
  /** Names a stored version. Versions never change, so neither does the model. */
  readonly key: string;
  readonly version: string;
  /** The request's JSON, unparsed. */
  readonly body: string;
  /** Sent only after this thread has answered that it lacks the model. */
  readonly load?: { readonly source: Source; readonly deadlineMs: number };
}

const models = new Map<string, { readonly model: Model; readonly size: number }>();
/** Counted in characters of contract text, to which a model's memory is roughly in proportion. */
const cacheSize = 4_000_000;
const leastSize = 20_000;

function loadModel(key: string, { text, schemas }: Source): Model {
  const model = fromText(text, { schemas, engine: 'interpreted' });
  const size = Object.values(schemas).reduce((sum, other) => sum + other.length, text.length + leastSize);
  let held = [...models.values()].reduce((sum, entry) => sum + entry.size, size);
  for (const [oldest, entry] of models) {
    if (held <= cacheSize) break;
    models.delete(oldest);
    held -= entry.size;
  }
  models.set(key, { model, size });
  return model;
}

function isDeeper(value: JsonValue | undefined, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeper(inner, levels - 1));
}

function tooDeep(): BadInput {
  return new BadInput(`A record is nested more than ${limits.nesting} levels deep.`);
}

function readBody(body: string): { records: JsonValue[]; values: boolean } {
  let request: JsonValue;
  try {
    request = parseJson(body);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : new BadInput('The body of the request is not valid JSON.');
  }
  if (!isJsonObject(request) || !Array.isArray(request.records))
    throw new BadInput('records: must be a list of records.');
  const { records, values = false } = request;
  if (typeof values !== 'boolean') throw new BadInput('values: must be true or false.');
  if (records.length > serverLimits.recordsPerRequest) {
    throw new BadInput(`A request holds at most ${serverLimits.recordsPerRequest} records.`, 'PAYLOAD_TOO_LARGE');
  }
  if (isDeeper(records, limits.nesting + 1)) throw tooDeep();
  return { records, values };
}

/** Gives the answer's JSON, or nothing when the version's source is needed first. */
export function validateRecords(
  { key, version, body, load }: ValidationRequest,
  control: TaskControl,
): string | undefined {
  const model = models.get(key)?.model ?? (load && loadModel(key, load.source));
  if (!model) return undefined;
  if (load) control.restartClock(load.deadlineMs);

  const { records, values } = readBody(body);
  const errors: object[] = [];
  const warnings: object[] = [];
  const cleaned: unknown[] = [];
  let valid = 0;
  for (const [index, record] of records.entries()) {
    const result = model.validate(record);
    for (const [list, issues] of [
      [errors, result.ok ? [] : result.errors],
      [warnings, result.warnings],
    ] as const) {
      for (const issue of issues)
        if (list.length < serverLimits.issuesPerAnswer) list.push({ row: index + 1, ...issue });
    }
    if (result.ok) valid++;
    if (values) cleaned.push(result.ok ? result.value : null);
  }
  const rows = records.length;
  const counts = { rows, valid, invalid: rows - valid };
  return stringifyJson({
    ok: valid === rows,
    version,
    ...counts,
    errors,
    warnings,
    values: values ? cleaned : undefined,
  });
}
