import type { Scalar } from 'yaml';
import { DataError, messageOf } from '../data-error.ts';
import { sizeLimits, tooLarge } from '../limits.ts';
import { type Batch, type Expectation, emptyBatch, type Records, type TextContext } from './data-file.ts';

/** A top-level list is a list of rows, and so is a stream of documents. YAML is held whole. */
export async function openYaml({ text, expected }: TextContext): Promise<Records> {
  let whole = '';
  for await (const chunk of text.chunks()) {
    whole += chunk;
    if (whole.length > sizeLimits.yaml)
      throw tooLarge('The YAML', sizeLimits.yaml, 'JSON Lines and CSV have no limit.');
  }
  const { isNode, isPair, isScalar, isSeq, LineCounter, parseAllDocuments, visit } = await import('yaml');
  const lineCounter = new LineCounter();
  const batch = emptyBatch<unknown>();
  const options = { lineCounter, intAsBigInt: true, merge: true, prettyErrors: false, resolveKnownTags: false };
  for (const document of parseAllDocuments(whole.replace(/\r(?!\n)/g, '\n'), { ...options, schema: 'core' })) {
    const [fault] = document.errors;
    if (fault) {
      const { line } = lineCounter.linePos(fault.pos[0]);
      throw new DataError(`Line ${line} is not valid YAML: ${fault.message}.`);
    }
    const { contents } = document;
    if (contents === null || (isScalar(contents) && contents.source === '')) continue;
    let value: unknown;
    try {
      visit(document, {
        Scalar(place, node, ancestors) {
          const keysOf = (): string[] => ancestors.filter(isPair).map(({ key }) => String(key));
          if (isCode(node, place, keysOf, expected)) node.value = node.source;
          if (typeof node.value === 'bigint' && Number.isSafeInteger(Number(node.value)))
            node.value = Number(node.value);
        },
      });
      value = document.toJS({ maxAliasCount: 10_000 });
      refuseCycle(value, new Set());
    } catch (error) {
      throw new DataError(`The YAML cannot be read: ${messageOf(error)}.`);
    }
    const isList = isSeq(contents) && !expected?.isArray;
    for (const [index, node] of (isList ? contents.items : [contents]).entries()) {
      batch.rows.push(isList ? (value as unknown[])[index] : value);
      batch.lines.push(lineCounter.linePos((isNode(node) && node.range?.[0]) || 0).line);
    }
  }
  async function* batches(): AsyncGenerator<Batch<unknown>> {
    yield batch;
  }
  return { kind: 'records', batches, notes: () => [], reading: () => ({ format: 'yaml' }) };
}

/** YAML takes `00420`, `12e3` and `1.10` for numbers. A text field gets them as they were written. */
function isCode(
  { value, source = '' }: Scalar,
  place: unknown,
  keysOf: () => string[],
  expected: Expectation | undefined,
): boolean {
  if ((typeof value !== 'number' && typeof value !== 'bigint') || String(value) === source) return false;
  const isPadded = /^0\d+$/.test(source);
  if (place === 'key' || !expected) return isPadded;
  const types = expected.typesAt(keysOf());
  return types.includes('string') && (isPadded || !types.some((type) => type === 'number' || type === 'integer'));
}

function refuseCycle(value: unknown, ancestors: Set<unknown>): void {
  if (typeof value !== 'object' || value === null) return;
  if (ancestors.has(value)) throw new Error('an alias refers to a value that holds it');
  ancestors.add(value);
  for (const child of Object.values(value)) refuseCycle(child, ancestors);
  ancestors.delete(value);
}
