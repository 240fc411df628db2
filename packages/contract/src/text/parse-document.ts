import type { Syntax } from '../contract.ts';
import type { JsonValue, Path } from '../json.ts';
import { limits } from '../limits.ts';
import { ContractError, type Position } from '../problem.ts';
import { readJson } from './json-reader.ts';
import { createPositioner } from './lines.ts';
import { pathAtOffset, type Range, rangeOf, type SpannedValue, TextFault } from './span.ts';
import { detectSyntax } from './syntax.ts';
import { readYaml } from './yaml-reader.ts';

export interface ParsedDocument {
  readonly text: string;
  readonly syntax: Syntax;
  readonly value: JsonValue;
  /** A scalar's own place, a collection's key, or the nearest parent of a path that is not written. */
  locate(path: Path, onKey?: boolean): Position & Range;
  /** The innermost entry whose key or value holds the offset. */
  pathAt(offset: number): Path;
}

function checkText(text: string): void {
  // One UTF-16 unit is at most three bytes, so short texts need no encoding.
  const isLong = text.length * 3 > limits.textBytes;
  if (isLong && (text.length > limits.textBytes || new TextEncoder().encode(text).length > limits.textBytes)) {
    const msg = `The text is larger than ${limits.textBytes / 1024 / 1024} MB, which is the limit.`;
    throw new TextFault('too_large', msg, { start: 0, end: 0 });
  }
  const nul = text.indexOf('\0');
  if (nul >= 0) {
    const msg = 'The text holds a NUL character. It may be a binary file, or not saved as UTF-8.';
    throw new TextFault('syntax', msg, { start: nul, end: nul + 1 });
  }
}

/** Reads YAML or JSON. `file` names the text in problems when it is not the contract's own. */
export function parseDocument(text: string, file?: string): ParsedDocument {
  let syntax: Syntax;
  let read: SpannedValue;
  try {
    checkText(text);
    syntax = detectSyntax(text);
    read = syntax === 'json' ? readJson(text) : readYaml(text);
  } catch (fault) {
    if (!(fault instanceof TextFault)) throw fault;
    const position = createPositioner(text.slice(0, fault.range.end))(fault.range);
    throw new ContractError([
      { severity: 'error', code: fault.code, msg: fault.message, path: [], ...(file && { file }), ...position },
    ]);
  }
  let positionOf: ((range: Range) => Position) | undefined;
  return {
    text,
    syntax,
    value: read.value,
    locate(path, onKey = false) {
      positionOf ??= createPositioner(text);
      const { start, end } = rangeOf(read.span, path, onKey);
      return { ...positionOf({ start, end }), start, end };
    },
    pathAt: (offset) => pathAtOffset(read.span, offset),
  };
}
