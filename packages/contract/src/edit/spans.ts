import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import type { Syntax } from '../contract.ts';
import { getOwn, isJsonObject, type JsonValue } from '../json.ts';
import { yamlTreeOf } from '../text/yaml-tree.ts';

/** Where a value is written, in the same terms for YAML and JSON. */
export interface Span {
  readonly kind: 'map' | 'list' | 'leaf';
  readonly start: number;
  readonly end: number;
  readonly flow: boolean;
  readonly value: JsonValue;
  readonly members: readonly Member[];
  readonly anchor?: string | undefined;
  readonly alias?: string | undefined;
}

export interface Member {
  readonly key?: { readonly name: string; readonly start: number; readonly end: number; readonly merges?: boolean };
  /** Absent where nothing is written, as after `key:`. */
  readonly span: Span | undefined;
}

/** `value` is the text's data, from which each leaf takes its own. */
export function spanOf(text: string, syntax: Syntax, value: JsonValue): Span | undefined {
  if (syntax === 'yaml') return yamlSpan(yamlTreeOf(text)?.contents ?? null, value, text);
  const root = parseTree(text, undefined, { allowTrailingComma: true });
  return root && jsonSpan(root, value);
}

function childOf(value: JsonValue, step: string | number): JsonValue {
  if (Array.isArray(value)) return value[Number(step)] ?? null;
  return isJsonObject(value) ? (getOwn(value, String(step)) ?? null) : null;
}

function jsonSpan(node: JsonNode, value: JsonValue): Span {
  const kind = node.type === 'object' ? 'map' : node.type === 'array' ? 'list' : 'leaf';
  const members = (node.children ?? []).map((child, index): Member => {
    if (kind === 'list') return { span: jsonSpan(child, childOf(value, index)) };
    const [key, item] = child.children as [JsonNode, JsonNode];
    const name = key.value as string;
    return {
      key: { name, start: key.offset, end: key.offset + key.length },
      span: jsonSpan(item, childOf(value, name)),
    };
  });
  return { kind, start: node.offset, end: node.offset + node.length, flow: true, value, members };
}

function yamlSpan(node: ParsedNode | null, value: JsonValue, text: string): Span | undefined {
  if (!node || node.range[0] === node.range[1]) return undefined;
  const [start, end] = node.range;
  const leaf: Span = { kind: 'leaf', start, end, flow: false, value, members: [], anchor: node.anchor };
  if (isAlias(node)) return { ...leaf, alias: node.source };
  if (isScalar(node)) return leaf;
  const flow = node.flow === true;
  if (isSeq(node)) {
    const members = node.items.map((item, index) => ({
      span: yamlSpan(item, Array.isArray(value) ? childOf(value, index) : value, text),
    }));
    return { ...leaf, kind: 'list', flow, members };
  }
  // The pair in `[a: 1]` is a map with no brackets to add an entry between.
  if (!isMap(node) || (flow && text[start] !== '{')) return leaf;
  const members = node.items.map(({ key, value: item }): Member => {
    const name = isScalar(key) ? String(key.value ?? '') : '';
    const merges =
      text.slice(key.range[0], key.range[1]) === '<<' && !(isJsonObject(value) && Object.hasOwn(value, name));
    const own = merges ? value : childOf(value, name);
    return { key: { name, start: key.range[0], end: key.range[1], merges }, span: yamlSpan(item, own, text) };
  });
  return { ...leaf, kind: 'map', flow, members };
}
