import { ContractError } from '../problem.ts';
import { createPositioner } from './lines.ts';

/** UTF-16 shows in its byte-order mark, or in the zero byte beside a first ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * A contract file's text. YAML and JSON are Unicode, and a guess at a legacy code page could silently change an
 * allowed value, so such a file is refused at its first odd character.
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const start = Math.max(0, text.indexOf('\uFFFD'));
    const msg = `The character here is not ${encoding.toUpperCase()}. Save the file again with the encoding UTF-8.`;
    const position = createPositioner(text)({ start, end: start + 1 });
    throw new ContractError([
      { severity: 'error', code: 'encoding', msg, path: [], ...(file && { file }), ...position },
    ]);
  }
}
