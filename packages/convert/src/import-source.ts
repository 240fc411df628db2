import { ContractError, type JsonValue, parseDocument } from '@covenant/contract';
import { ImportError, type ImportSource } from './importer.ts';

export interface ImportFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export interface ReadSource extends ImportSource {
  /** Why the text is not YAML or JSON. */
  readonly syntaxError: ContractError | undefined;
}

export function readSource({ name, content }: ImportFile): ReadSource {
  const label = name || 'The input';
  if (typeof content !== 'string' && startsWith(content, [0x50, 0x4b, 0x03, 0x04])) {
    return { name, workbook: content, text: '', data: undefined, syntaxError: undefined };
  }
  if (typeof content !== 'string' && startsWith(content, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw new ImportError(`${label} is an old or password-protected Excel file. Save it as a plain .xlsx workbook.`);
  }
  const text = (typeof content === 'string' ? content : decode(content)).replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (text.trim() === '') throw new ImportError(`${label} is empty.`);
  if (text.includes('\0')) throw new ImportError(`${label} is neither text nor an .xlsx workbook.`);
  return { name, workbook: undefined, text, ...readData(text) };
}

function readData(text: string): { data: JsonValue | undefined; syntaxError: ContractError | undefined } {
  try {
    const { value } = parseDocument(text);
    return { data: typeof value === 'object' && value !== null ? value : undefined, syntaxError: undefined };
  } catch (error) {
    if (error instanceof ContractError) return { data: undefined, syntaxError: error };
    throw error;
  }
}

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

function decode(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe]) || (bytes[1] === 0 && bytes[3] === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[2] === 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
