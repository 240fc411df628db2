import { entriesOf, formatPath, type JsonObject, type JsonValue, objectFromEntries, type Path } from '../json.ts';
import { limits } from '../limits.ts';
import { ContractError } from '../problem.ts';
import { type ParsedDocument, parseDocument } from './parse-document.ts';
import { printJson } from './print-document.ts';

function refuse(code: string, msg: string, path: Path, file: string | undefined): never {
  throw new ContractError([
    { severity: 'error', code, msg, path, ...(file && { file }), line: 1, column: 1, endLine: 1, endColumn: 1 },
  ]);
}

/** A copy as plain JSON, so that a later change to the caller's object changes no model. */
function copyAsJson(root: unknown, file: string | undefined): JsonValue {
  const path: (string | number)[] = [];
  const parents = new Set<unknown>();

  function copyAt(step: string | number, value: unknown): JsonValue {
    path.push(step);
    const copied = copy(value);
    path.pop();
    return copied;
  }

  function copy(value: unknown): JsonValue {
    if (value === null || value === undefined) return null;
    if (typeof value === 'string' || typeof value === 'boolean' || typeof value === 'bigint') return value;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (value instanceof Date) return value.toJSON();
    if (typeof value !== 'object') {
      refuse(
        'not_data',
        `${formatPath(path) || 'The contract'} is not JSON data. A contract carries no code, NaN or Infinity.`,
        path,
        file,
      );
    }
    if (parents.has(value))
      refuse('not_data', `${formatPath(path)} contains itself. Use $ref for recursion.`, path, file);
    if (path.length >= limits.nesting) {
      refuse(
        'too_deep',
        `The contract is nested more than ${limits.nesting} levels deep, which is the limit.`,
        path,
        file,
      );
    }
    parents.add(value);
    const copied = Array.isArray(value)
      ? Array.from(value, (item, index) => copyAt(index, item))
      : objectFromEntries(
          entriesOf(value as JsonObject)
            .filter(([, item]) => item !== undefined)
            .map(([key, item]) => [key, copyAt(key, item)]),
        );
    parents.delete(value);
    return copied;
  }

  return copy(root);
}

/** A document made from an object. Its text is printed, and read again for positions, only on demand. */
function documentFromObject(object: unknown, file: string | undefined): ParsedDocument {
  const value = copyAsJson(object, file);
  let text: string | undefined;
  let parsed: ParsedDocument | undefined;
  const printed = (): string => (text ??= printJson(value));
  const reread = (): ParsedDocument => (parsed ??= parseDocument(printed(), file));
  return {
    get text() {
      return printed();
    },
    syntax: 'json',
    value,
    locate: (path, onKey) => reread().locate(path, onKey),
    pathAt: (offset) => reread().pathAt(offset),
  };
}

export function toDocument(textOrObject: unknown, file?: string): ParsedDocument {
  return typeof textOrObject === 'string' ? parseDocument(textOrObject, file) : documentFromObject(textOrObject, file);
}
