import { Document, isScalar, visit } from 'yaml';
import type { Syntax } from '../contract.ts';
import { entriesOf, isJsonObject, type JsonValue } from '../json.ts';
import { stringifyJson } from './json-text.ts';

const longestInlineList = 80;

function jsonLines(value: JsonValue, indent: string): string {
  if (typeof value !== 'object' || value === null) return stringifyJson(value);
  const inner = `${indent}  `;
  if (isJsonObject(value)) {
    const lines = entriesOf(value).map(([key, item]) => `${inner}${JSON.stringify(key)}: ${jsonLines(item, inner)}`);
    return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`;
  }
  const items = value.map((item) => jsonLines(item, inner));
  const inline = `[${items.join(', ')}]`;
  const isFlat = value.every((item) => typeof item !== 'object' || item === null);
  return isFlat && inline.length <= longestInlineList ? inline : `[\n${inner}${items.join(`,\n${inner}`)}\n${indent}]`;
}

export function printJson(value: JsonValue): string {
  return `${jsonLines(value, '')}\n`;
}

/** Maps keep keys such as "2024" where they were written. */
function withOrderedKeys(value: JsonValue): unknown {
  if (Array.isArray(value)) return value.map(withOrderedKeys);
  if (!isJsonObject(value)) return value;
  return new Map(entriesOf(value).map(([key, item]) => [key, withOrderedKeys(item)]));
}

function printYaml(value: JsonValue): string {
  // `compat` quotes NO and 2025-01-01, which YAML 1.1 readers such as PyYAML would not take as text.
  const document = new Document(withOrderedKeys(value), { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Seq(_, list) {
      const inline = list.items.every(isScalar) ? list.items.join(', ') : '\n';
      list.flow = inline.length <= longestInlineList && !inline.includes('\n');
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Writes a value as a new text, with short lists on one line. To change an existing text, use `applyEdits`. */
export function printDocument(value: JsonValue, syntax: Syntax): string {
  return syntax === 'json' ? printJson(value) : printYaml(value);
}
