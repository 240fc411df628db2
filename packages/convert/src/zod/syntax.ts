import { entriesOf, isJsonObject, type JsonValue } from '@covenant/contract';
import { compilePattern } from '@covenant/model';
import { type Code, group } from '../blueprint/layout.ts';
import { propertyKey, stringLiteral } from '../typescript/syntax.ts';

/** A key of an object literal, in which a plain `__proto__` would set the prototype. */
export function literalKey(name: string): string {
  return name === '__proto__' ? '["__proto__"]' : propertyKey(name);
}

export function objectCode(entries: readonly Code[], breaks = false): Code {
  return group('{', entries, '}', { padding: ' ', breaks });
}

export function jsonCode(value: JsonValue): Code {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return group('[', value.map(jsonCode), ']');
  if (!isJsonObject(value)) return String(value);
  return objectCode(entriesOf(value).map(([key, item]) => [`${literalKey(key)}: `, jsonCode(item)]));
}

export function regexLiteral(source: string, ignoreCase = false): string {
  // The engine escapes slashes and line ends.
  const escaped = new RegExp(source, compilePattern(source).unicode ? 'u' : '').source.replace(
    /\\?([\p{Cc}\p{Cs}])|<(?=\\?\/script|!--)|\(\?<|\\k<|\\./gisu,
    (found, control: string | undefined) =>
      control !== undefined || found === '<'
        ? `\\u${(control ?? found).charCodeAt(0).toString(16).padStart(4, '0')}`
        : found,
  );
  return `/${escaped}/${ignoreCase ? 'i' : ''}${compilePattern(source).unicode ? 'u' : ''}`;
}
