import { type JsonType, type SchemaNode, type Shape, stringifyJson } from '@covenant/contract';
import { fieldTypes, type TypeId, typeIds } from './field-types.ts';

const plainTypes: Partial<Record<JsonType, TypeId>> = {
  string: 'text',
  integer: 'whole',
  number: 'number',
  boolean: 'boolean',
  array: 'list',
  object: 'group',
};
const telling = ['format', 'pattern', 'multipleOf'] as const;

export function typeOf(shape: Shape): TypeId | undefined {
  const { kind } = shape;
  if (kind === 'never' || kind === 'null') return undefined;
  if (shape.choices && kind !== 'boolean') return 'choice';
  if (kind === 'any') return 'any';
  if (kind === 'union') return 'alternatives';
  if (kind === 'mixed') return undefined;
  if (kind === 'array') return shape.parts.some((part) => part.prefixItems) ? 'tuple' : 'list';
  if (kind === 'object') return isMap(shape) ? 'map' : 'group';
  const ready = typeIds.find((id) => {
    const { schema } = fieldTypes[id];
    return schema.type === kind && telling.some((keyword) => keyword in schema && schema[keyword] === shape[keyword]);
  });
  return ready ?? plainTypes[kind];
}

function isMap({ parts, values }: Shape): boolean {
  return (
    !parts.some((part) => part.properties) && (values !== undefined || parts.some((part) => part.patternProperties))
  );
}

/** What people call a schema that others refer to. */
export function nameOfTarget(node: SchemaNode): string {
  return node.definitionName ?? node.title ?? node.file ?? String(node.path.length > 1 ? node.path.at(-1) : 'Record');
}

/** The schema that a node only refers to. A definition is no instance of itself. */
export function definitionUsedBy({ node, definition }: Shape): SchemaNode | undefined {
  return definition !== node ? definition : node.properties ? undefined : node.ref;
}

export function typeLabelOf(shape: Shape, isItem = false): string {
  const definition = isItem ? shape.definition : definitionUsedBy(shape);
  if (definition) return nameOfTarget(definition);
  const type = typeOf(shape);
  if (type === 'list' && !isItem && shape.items && shape.items.kind !== 'any') {
    return `List of ${shape.items.definition ? typeLabelOf(shape.items, true) : plural(lowered(typeLabelOf(shape.items, true)))}`;
  }
  if (type) return fieldTypes[type].label;
  if (shape.kind === 'never') return shape.node.unresolved ? 'Missing reference' : 'Not allowed';
  const labels = (shape.types ?? []).map((each) => fieldTypes[plainTypes[each] ?? 'any'].label);
  return labels.map((label, index) => (index > 0 ? lowered(label) : label)).join(' or ') || 'Always empty';
}

function plural(noun: string): string {
  return /text|money|anything|empty|allowed|one of| or | and /.test(noun) ? noun : `${noun}s`;
}

function lowered(label: string): string {
  return label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
}

const typeKeywords = ['$ref', 'type', 'format', 'pattern', 'multipleOf'];
const structureKeywords = ['enum', 'const', 'anyOf', 'oneOf', 'allOf', 'prefixItems'];

export function typeKeywordsOf(parts: readonly SchemaNode[]): string {
  const written = parts.flatMap(({ raw }) => {
    if (typeof raw === 'boolean') return [String(raw)];
    return [
      ...typeKeywords.filter((keyword) => keyword in raw).map((keyword) => `${keyword}: ${plain(raw[keyword])}`),
      ...structureKeywords.filter((keyword) => keyword in raw),
    ];
  });
  return written.join(', ') || 'No type keyword';
}

export function plain(value: unknown): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}
