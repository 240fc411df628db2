import { isJsonObject, parseJson } from '@covenant/contract';
import { DataError } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { quoted } from '../../wording.ts';
import { type Batch, type Expectation, emptyBatch, type Records, type TextContext } from '../data-file.ts';
import { JsonSplitter } from './json-splitter.ts';

export function openJson({ text, expected, head }: TextContext): Records {
  let notes: string[] = [];
  async function parsed({ rows, lines, faults }: Batch<string>): Promise<Batch<unknown>> {
    const values: unknown[] = [];
    try {
      for (const json of rows) values.push(parseJson(json));
    } catch {
      throw await syntaxError(rows[values.length] ?? '', lines[values.length] ?? 1);
    }
    if (values.length === 1 && head.trimStart().startsWith('{')) notes = wrapperNotes(values[0], expected);
    return { rows: values, lines, faults };
  }
  async function* batches(): AsyncGenerator<Batch<unknown>> {
    const splitter = new JsonSplitter(!expected?.isArray);
    for await (const chunk of text.chunks()) yield parsed(splitter.push(chunk));
    yield parsed(splitter.end());
  }
  return { kind: 'records', batches, notes: () => notes, reading: () => ({ format: 'json' }) };
}

/** APIs put their rows under a key, and a contract with no required field would pass the wrapper unseen. */
function wrapperNotes(value: unknown, expected: Expectation | undefined): string[] {
  const hasField = (each: unknown): boolean =>
    isJsonObject(each) && Object.keys(each).some((key) => expected?.isField(key));
  if (!isJsonObject(value) || hasField(value)) return [];
  const key = Object.keys(value).find((each) => Array.isArray(value[each]) && hasField(value[each][0]));
  return key === undefined
    ? []
    : [`The file was checked as one record, but its rows seem to be under ${quoted(key)}. Save that list on its own.`];
}

/** A broken line cannot harm its neighbours, so it fails as one row. */
export function openJsonLines({ text }: TextContext): Records {
  async function* batches(): AsyncGenerator<Batch<unknown>> {
    let line = 0;
    function parsed(texts: readonly string[]): Batch<unknown> {
      const batch = emptyBatch<unknown>();
      for (const json of texts) {
        line++;
        if (json.trim() === '') continue;
        try {
          batch.rows.push(parseJson(json));
        } catch {
          batch.faults.set(batch.rows.length, { type: 'json_invalid', msg: `Line ${line} is not valid JSON.` });
          batch.rows.push(json);
        }
        batch.lines.push(line);
      }
      return batch;
    }
    let rest = '';
    for await (const chunk of text.chunks()) {
      rest += chunk;
      if (rest.length > sizeLimits.record) throw tooLarge(`Line ${line + 1}`, sizeLimits.record, 'Split it.');
      if (!/[\r\n]/.test(chunk)) continue;
      const texts = rest.includes('\r') ? rest.split(/\r\n|\n|\r(?!$)/) : rest.split('\n');
      rest = texts.pop() ?? '';
      yield parsed(texts);
    }
    yield parsed([rest]);
  }
  return { kind: 'records', batches, notes: () => [], reading: () => ({ format: 'jsonl' }) };
}

/** The engines' own messages differ, lack a line, and quote the text, which may hold a secret. */
async function syntaxError(json: string, firstLine: number): Promise<DataError> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  let problem: string | undefined;
  function onError(code: number, _offset: number, _length: number, line: number): void {
    const cause = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    problem ??= `Line ${firstLine + line} is not valid JSON: ${cause}.`;
  }
  visit(json, { onError }, { disallowComments: true });
  return new DataError(problem ?? `The value that starts on line ${firstLine} is not valid JSON.`);
}
