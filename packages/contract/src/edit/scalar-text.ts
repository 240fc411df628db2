import type { JsonNumber } from '../json.ts';
import { EditError } from './edit-error.ts';
import type { Style } from './style.ts';

export type Scalar = null | boolean | JsonNumber | string;

const unprintable = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const escapedBeyondJson = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;
const yamlSyntax = /^[\s\-?:,[\]{}#&*!|>'"%@`]|: | #|[\s:]$|^\.\.\./;
// YAML 1.1 readers, PyCharter's among them, take more for booleans, numbers and dates than we do.
const notText =
  /^(?:|~|=|<<|null|true|false|yes|no|on|off|\+?\.(?:inf|nan)|0[xob][\da-f_]+|\+?[\d_:]*\.?[\d_]*(?:e[-+]?\d+)?|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i;

/** `like` is the text being replaced, whose quotes are kept. */
export function scalarText(value: Scalar, style: Style, inFlow: boolean, like = ''): string {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new EditError(`A contract cannot hold ${value}.`);
  // Written out in digits, a float this large would be read back as an exact integer.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  if (typeof value !== 'string') return String(value);
  if (style.syntax === 'json') return JSON.stringify(value);
  const kept = like[0] === '"' || like[0] === "'" ? like[0] : undefined;
  if (unprintable.test(value)) return doubleQuoted(value);
  if (!kept && isPlain(value, inFlow)) return value;
  return (kept ?? style.quote) === '"' ? doubleQuoted(value) : `'${value.replaceAll("'", "''")}'`;
}

/** Text of several lines as a `|` block, where it reads back exactly. */
export function literalText(value: string, column: number, style: Style): string | undefined {
  const body = value.replace(/\n$/, '');
  const lines = body.split('\n');
  if (lines.length < 2 || /^\s|\s$|^ +$/.test(body) || /^ +$/m.test(body)) return undefined;
  if (lines.some((line) => unprintable.test(line))) return undefined;
  const indented = lines.map((line) => line && ' '.repeat(column) + line);
  return [body === value ? '|-' : '|', ...indented].join(style.newline);
}

function isPlain(text: string, inFlow: boolean): boolean {
  return !yamlSyntax.test(text) && !notText.test(text) && !(inFlow && /[,[\]{}?]/.test(text));
}

function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    escapedBeyondJson,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
