import { type Alias, isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { entriesOf, isJsonObject, type JsonValue, objectFromEntries } from '../json.ts';
import { limits } from '../limits.ts';
import { duplicateKey, tooDeep } from './faults.ts';
import { type Range, type Span, type SpannedValue, TextFault } from './span.ts';
import { yamlTreeOf } from './yaml-tree.ts';

interface Anchored {
  readonly value: JsonValue;
  readonly size: number;
  readonly height: number;
}

function rangeOfNode(node: ParsedNode): Range {
  return { start: node.range[0], end: node.range[1] };
}

function scalarValue(node: Scalar.Parsed): JsonValue {
  const { value } = node;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === 'number' && !Number.isFinite(value)) {
    const msg = `${node.source} is not a number that JSON can hold. Put it in quotes if it is text.`;
    throw new TextFault('syntax', msg, rangeOfNode(node));
  }
  return value as JsonValue;
}

/** Turns YAML nodes into values and spans in one pass, counting what aliases add. */
class YamlReader {
  private readonly anchors = new Map<string, Anchored>();
  private valuesRead = 0;
  private valuesAliased = 0;
  private deepest = 0;

  read(node: ParsedNode | null, depth: number, emptyAt: number): SpannedValue {
    if (!node) return { value: null, span: { start: emptyAt, end: emptyAt } };
    if (isAlias(node)) return { value: this.expand(node, depth), span: { ...rangeOfNode(node) } };
    if (!node.anchor) return this.readPlain(node, depth);
    const { valuesRead, deepest } = this;
    this.deepest = depth;
    this.anchors.delete(node.anchor);
    const read = this.readPlain(node, depth);
    this.anchors.set(node.anchor, {
      value: read.value,
      size: this.valuesRead - valuesRead,
      height: this.deepest - depth,
    });
    this.deepest = Math.max(deepest, this.deepest);
    return read;
  }

  private descend(depth: number, node: ParsedNode): void {
    if (depth > limits.nesting) throw tooDeep(rangeOfNode(node));
    this.deepest = Math.max(this.deepest, depth);
  }

  private readPlain(node: Exclude<ParsedNode, Alias.Parsed>, depth: number): SpannedValue {
    this.valuesRead++;
    if (isScalar(node)) return { value: scalarValue(node), span: { ...rangeOfNode(node) } };
    this.descend(depth + 1, node);
    const children = new Map<string | number, Span>();
    const span = { ...rangeOfNode(node), children };
    if (isMap(node)) return { value: this.readMap(node, depth + 1, children), span };
    const value = (isSeq(node) ? node.items : []).map((item, index) => {
      const read = this.read(item, depth + 1, span.end);
      children.set(index, read.span);
      return read.value;
    });
    return { value, span };
  }

  private readMap(node: YAMLMap.Parsed, depth: number, children: Map<string | number, Span>): JsonValue {
    const entries = new Map<string, JsonValue>();
    for (const { key, value } of node.items) {
      const name = isScalar(key) ? String(key.value ?? '') : '';
      const range = rangeOfNode(key);
      const read = this.read(value, depth, range.end);
      if (children.has(name)) throw duplicateKey(name, range);
      read.span.key = range;
      children.set(name, read.span);
      const merged = name === '<<' && isScalar(key) && key.type === 'PLAIN' ? [read.value].flat() : [null];
      if (merged.every(isJsonObject)) {
        for (const [inherited, item] of merged.flatMap(entriesOf))
          if (!entries.has(inherited)) entries.set(inherited, item);
      } else {
        entries.set(name, read.value);
      }
    }
    return objectFromEntries([...entries]);
  }

  private expand(alias: Alias.Parsed, depth: number): JsonValue {
    const anchored = this.anchors.get(alias.source);
    if (!anchored) {
      const msg = `*${alias.source} needs an anchor &${alias.source} that ends before it. Put it in quotes if it is text.`;
      throw new TextFault('syntax', msg, rangeOfNode(alias));
    }
    this.descend(depth + anchored.height, alias);
    this.valuesRead += anchored.size;
    this.valuesAliased += anchored.size;
    if (this.valuesAliased > limits.aliasExpansion) {
      const msg = `The YAML aliases expand to more than ${limits.aliasExpansion.toLocaleString('en')} values, which is the limit. Use $defs and $ref to repeat a part.`;
      throw new TextFault('alias_expansion', msg, rangeOfNode(alias));
    }
    return anchored.value;
  }
}

export function readYaml(text: string): SpannedValue {
  return new YamlReader().read(yamlTreeOf(text)?.contents ?? null, 0, 0);
}
