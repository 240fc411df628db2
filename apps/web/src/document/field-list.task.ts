import { type Path, type SchemaNode, type Shape, shapeOf, viewOf } from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';

export interface ListedField {
  /** The names that lead to the field, with dots: `customer.email`. */
  readonly label: string;
  /** Where it is declared in the document. */
  readonly path: Path;
}

/** Each declared field once, under the first name by which it is reached. */
export function listFields({ contract }: TaskContext): ListedField[] {
  const view = viewOf(contract);
  const fields: ListedField[] = [];
  const seenShapes = new Set<Shape>();
  const seenFields = new Set<SchemaNode>();

  function visit(shape: Shape | undefined, prefix: string): void {
    if (!shape || seenShapes.has(shape)) return;
    seenShapes.add(shape);
    for (const { name, node, shape: inner } of shape.fields) {
      if (seenFields.has(node) || node.file !== undefined) continue;
      seenFields.add(node);
      fields.push({ label: prefix + name, path: node.path });
      visit(inner, `${prefix}${name}.`);
    }
    for (const inner of [shape.items, shape.values, ...shape.prefixItems, ...shape.branches]) visit(inner, prefix);
  }

  visit(shapeOf(view.documentRoot), '');
  for (const [name, node] of view.definitions) visit(shapeOf(node), `${name}.`);
  return fields;
}
