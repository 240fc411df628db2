import { isJsonNumber, type JsonValue, stringifyJson } from '@covenant/contract';
import type { Step } from '@covenant/model';
import { isScalar } from '../logic/formula.ts';

/** Ways to write a value that the step may read as that value. They are guesses, which the caller tries. */
export function spellingsOf(value: JsonValue, step: Step): JsonValue[] {
  const text = typeof value === 'string' ? value : stringifyJson(value);
  const { decimal, separator, mapping } = step.use?.options ?? {};
  const keys = Object.keys(Object(mapping)).flatMap((key) => [key, ...readingsOf(key)]);
  const spellings: JsonValue[] = [
    ...keys,
    ...(typeof value === 'string' ? dateSpellings(value, step) : []),
    text.replace('.', String(decimal ?? '.')),
    ` ${text} `,
    text.toUpperCase(),
    text.toLowerCase(),
  ];
  if (isJsonNumber(value)) spellings.push(`${text}.0`, `${text}.5`, Number(value) + 0.5, `${text} kB`, value === 1);
  if (typeof value === 'boolean') spellings.push(value ? 'yes' : 'no', Number(value), value ? 2 : 0);
  if (value === null) spellings.unshift('', 'n/a', 'none');
  if (Array.isArray(value)) spellings.push(value[0] ?? '', value.filter(isScalar).join(String(separator ?? ',')));
  if (typeof value === 'string') {
    spellings.push(...readingsOf(value), value.replaceAll('-', ''), JSON.stringify(value), 12, true);
    if (step.name === 'decode_base64')
      spellings.unshift(btoa(String.fromCharCode(...new TextEncoder().encode(value.slice(0, 1000)))));
  }
  return spellings;
}

function dateSpellings(value: string, { use }: Step): JsonValue[] {
  const [day, year = '', month = '', date = '', time = '00:00:00'] =
    /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d:\d\d:\d\d))?/.exec(value) ?? [];
  if (day === undefined) return [];
  const [hour = '', minute = '', second = ''] = time.split(':');
  const parts: [RegExp, string][] = [
    [/YYYY|%Y/g, year],
    [/MM|%m/g, month],
    [/DD|%d/g, date],
    [/HH|%H/g, hour],
    [/mm|%M/g, minute],
    [/ss|%S/g, second],
  ];
  const format = typeof use?.options.format === 'string' ? use.options.format : 'YYYY/MM/DD';
  const written = parts.reduce((result, [token, part]) => result.replace(token, part), format);
  return [written, `${year}-${month}-${date} ${time}`, `${year}-${month}-${date}`, Date.parse(value) / 1000 || 0];
}

/** The number or boolean that a lookup table's key also stands for. */
export function readingsOf(key: string): JsonValue[] {
  if (key === 'true' || key === 'false') return [key === 'true'];
  if (/^-?\d+$/.test(key) && !Number.isSafeInteger(Number(key))) return [BigInt(key), Number(key)];
  return Number.isFinite(Number(key)) && String(Number(key)) === key ? [Number(key)] : [];
}
