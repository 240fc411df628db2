import { ContractError, decodeText, type JsonValue, parseDocument } from '@covenant/contract';
import { ImportError, type ImportSource } from './importer.ts';

export interface ImportFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export interface ReadSource extends ImportSource {
  /** Why the text is not YAML or JSON. */
  readonly syntaxError: ContractError | undefined;
  readonly isEncodingGuessed?: boolean;
}

/** Text copied from Markdown. Its first line is left blank, so that the others keep their numbers. */
const fenced = /^(\s*)```[\w-]*[ \t]*(\n[\s\S]*\n)```\s*$/;

export function readSource({ name, content }: ImportFile): ReadSource {
  const label = name || 'The input';
  if (typeof content !== 'string' && startsWith(content, [0x50, 0x4b, 0x03, 0x04])) {
    return { name, workbook: content, text: '', data: undefined, syntaxError: undefined };
  }
  if (typeof content !== 'string' && startsWith(content, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw new ImportError(`${label} is an old or password-protected Excel file. Save it as a plain .xlsx workbook.`);
  }
  const [decoded, isEncodingGuessed] = typeof content === 'string' ? [content, false] : decode(content);
  const text = decoded
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(fenced, '$1$2');
  if (text.trim() === '') throw new ImportError(`${label} is empty.`);
  if (text.includes('\0')) throw new ImportError(`${label} is neither text nor an .xlsx workbook.`);
  return { name, workbook: undefined, text, isEncodingGuessed, ...readData(text) };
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

/** Spreadsheets and SQL tools on Windows still save in a legacy code page. */
function decode(bytes: Uint8Array): [text: string, isGuess: boolean] {
  try {
    return [decodeText(bytes), false];
  } catch {
    // Only when it streams does Node 20 tell Windows-1252 from Latin-1.
    return [new TextDecoder('windows-1252').decode(bytes, { stream: true }), true];
  }
}
