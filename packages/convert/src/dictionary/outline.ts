import { type Contract, type Field, type SchemaNode, type Shape, shapeOf, viewOf } from '@covenant/contract';
import { NameScope } from '../naming.ts';
import { appendStep, itemsStep } from './field-path.ts';

/** One line of a dictionary: a field, the items of a list, or one alternative. */
export interface Entry {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  readonly shape: Shape;
  readonly field?: Field;
  readonly parent?: Shape;
  /** Whether it is, or lies within, an alternative, a tuple's position or a map's values. */
  readonly isAside: boolean;
}

export interface OutlineModel {
  readonly name: string;
  readonly shape: Shape;
  readonly entries: Entry[];
}

/** The contract's models, each with its fields at every depth. A field that is another model is not opened. */
export class Outline {
  readonly models: OutlineModel[] = [];
  readonly #byNode = new Map<SchemaNode, OutlineModel>();
  readonly #names = new NameScope({ separator: ' ' });

  constructor(contract: Contract, rootName: string | undefined) {
    const { root, definitions } = viewOf(contract);
    const whole = shapeOf(root);
    const first = this.#add(
      whole.definition ?? root,
      whole,
      rootName ?? whole.definition?.definitionName ?? contract.name,
    );
    this.#byNode.set(root, first);
    for (const node of definitions.values()) this.modelOf(shapeOf(node));
    // The list grows while it is read, as a field can lead to a model in another file.
    for (const model of this.models)
      this.#open({ path: '', name: '', depth: -1, shape: model.shape, isAside: false }, model.entries, []);
  }

  /** The model that a value is an instance of. Plain values are described where they are used. */
  modelOf({ definition }: Shape): OutlineModel | undefined {
    if (!definition) return undefined;
    const shape = shapeOf(definition);
    const isPlain =
      shape.fields.length + shape.unions.length + shape.prefixItems.length === 0 && !shape.items && !shape.values;
    const name =
      definition.definitionName ?? definition.title ?? String(definition.path.at(-1) ?? definition.file ?? 'Root');
    return this.#byNode.get(definition) ?? (isPlain ? undefined : this.#add(definition, shape, name));
  }

  #add(node: SchemaNode, shape: Shape, name: string): OutlineModel {
    const model = { name: this.#names.claim(name), shape, entries: [] };
    this.#byNode.set(node, model);
    this.models.push(model);
    return model;
  }

  #open({ path, depth, shape, isAside }: Entry, entries: Entry[], above: readonly Shape[]): void {
    if (above.includes(shape) || entries.length > 20_000) return;
    const descend = (entry: Entry, isListed = true): void => {
      if (isListed) entries.push(entry);
      if (!this.modelOf(entry.shape)) this.#open(entry, entries, [...above, shape]);
    };
    const aside = (name: string, inner: Shape): void =>
      descend({ path: `${path} (${name.toLowerCase()})`.trim(), name, depth: depth + 1, shape: inner, isAside: true });
    for (const field of shape.fields)
      descend({
        path: appendStep(path, field.name),
        name: field.name,
        depth: depth + 1,
        shape: field.shape,
        field,
        parent: shape,
        isAside,
      });
    for (const [index, item] of shape.prefixItems.entries()) aside(`Position ${index + 1}`, item);
    const { items, values } = shape;
    if (items && items.kind !== 'never') {
      const isListed = isWorthALine(items) && !this.modelOf(items);
      descend(
        {
          path: appendStep(path, itemsStep),
          name: 'Each item',
          depth: isListed ? depth + 1 : depth,
          shape: items,
          isAside,
        },
        isListed,
      );
    }
    if (values && (shape.fields.length > 0 || values.fields.length > 0 || isWorthALine(values)))
      aside('Each value', values);
    const branches = shape.unions
      .filter(({ branches: all }) => !all.every(isOnlyADemand))
      .flatMap((union) => union.branches);
    for (const [index, branch] of branches.entries()) aside(`Option ${index + 1}`, branch);
  }
}

const saidByTheList = new Set(['type', 'format', 'properties', 'required', 'title', '$ref', 'items']);

function isWorthALine({ parts, nullable, kind, validations, coercions }: Shape): boolean {
  const hasKeywords = parts.some(({ raw }) => Object.keys(raw).some((keyword) => !saidByTheList.has(keyword)));
  return hasKeywords || (nullable && kind !== 'any') || validations.length + coercions.length > 0;
}

/** An alternative that only asks for fields, which reads better as a sentence than as a line of its own. */
export function isOnlyADemand({ parts }: Shape): boolean {
  return parts.every(({ raw }) => Object.keys(raw).join() === 'required');
}
