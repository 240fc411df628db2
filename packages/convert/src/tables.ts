import {
  type Contract,
  childrenOf,
  type Field,
  type SchemaNode,
  type Shape,
  shapeOf,
  shapeOfAll,
  viewOf,
} from '@covenant/contract';

/** A model whose values are the rows of a data set. */
export interface Table {
  readonly name: string;
  readonly shape: Shape;
  /** What `x-references` may call it. */
  readonly aliases: readonly string[];
}

/** The root, or its items where it is a list of objects, then each definition that is not just a part of another. */
export function tablesOf(contract: Contract, rootName?: string): Table[] {
  const { root, documentRoot, definitions } = viewOf(contract);
  const whole = shapeOf(root);
  const first =
    whole.kind === 'array' && whole.items?.kind === 'object' && whole.prefixItems.length === 0 ? whole.items : whole;
  const nested = new Set([root, ...definitions.values()].flatMap((start) => [...partsBeneath(start)]));
  const others = [...definitions].filter(([, node]) => {
    const shape = shapeOf(node);
    const isRoot = node === first.definition || node === first.node;
    return !isRoot && shape.kind === 'object' && (shape.primaryKey !== undefined || !nested.has(node));
  });
  const declared = first.definition?.definitionName;
  const tables = others.map(([name, node]) => ({ name, shape: shapeOf(node), aliases: [name, node.title ?? name] }));
  const ownRoot =
    root !== documentRoot && documentRoot.properties
      ? [{ name: documentRoot.title ?? 'Root', shape: shapeOf(documentRoot), aliases: [documentRoot.title ?? ''] }]
      : [];
  const aliases = [declared, first.title, contract.name].filter((name) => name !== undefined);
  // A root that only groups definitions is no table itself.
  const isBare = first.kind === 'any' && tables.length > 0;
  return [
    ...(isBare ? [] : [{ name: rootName ?? declared ?? contract.name, shape: first, aliases }]),
    ...ownRoot,
    ...tables,
  ];
}

/** The other definitions that a node uses, without following them. */
function partsBeneath(start: SchemaNode): Set<SchemaNode> {
  const seen = new Set([start]);
  for (const node of seen) {
    if (node === start || node.definitionName === undefined) for (const child of childrenOf(node)) seen.add(child);
  }
  seen.delete(start);
  return seen;
}

/** The table and field that `x-references: Model.field` names. Either may have dots in its name. */
export function findReferenced<T extends Table>(tables: readonly T[], reference: string): [T, Field] | undefined {
  for (const table of tables) {
    const field = table.shape.fields.find(({ name }) =>
      table.aliases.some((alias) => `${alias}.${name}` === reference),
    );
    if (field) return [table, field];
  }
  return undefined;
}

/** The shape's own fields, then as optional ones those that only its alternatives or conditions declare. */
export function allFieldsOf(shape: Shape): Field[] {
  const fields = new Map(shape.fields.map((field) => [field.name, field]));
  const alternatives = [
    ...shape.unions.flatMap((union) => union.branches),
    ...shape.parts.flatMap((part) =>
      [part.then ?? [], part.else ?? [], ...(part.dependentSchemas?.values() ?? [])].flat().map(shapeOf),
    ),
  ];
  const found = new Map<string, [Field, ...Field[]]>();
  for (const field of alternatives.flatMap(allFieldsOf)) {
    if (!fields.has(field.name)) found.set(field.name, [field, ...(found.get(field.name) ?? [])]);
  }
  for (const [name, [last, ...others]] of found)
    fields.set(name, {
      ...last,
      required: false,
      shape: eitherOf(
        last.shape,
        others.map((other) => other.shape),
      ),
    });
  return [...fields.values()];
}

const nothingKnown = { coercions: [], validations: [], checks: [] };

/** A shape with only the type that all have in common: the alternatives themselves hold the rest. */
function eitherOf(shape: Shape, others: readonly Shape[]): Shape {
  const sameType = others.every((other) => other.kind === shape.kind && other.format === shape.format);
  const scalar = sameType && ['string', 'integer', 'number', 'boolean'].includes(shape.kind);
  const { id, path, file, config } = shape.node;
  const typed = scalar ? { types: [shape.kind as 'string', 'null' as const], format: shape.format } : {};
  return shapeOfAll([
    { ...nothingKnown, id, path, file, config, raw: {}, description: shape.description, ...typed },
  ]) as Shape;
}
