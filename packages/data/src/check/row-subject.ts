import { type Path, type Shape, shapeOf, viewOf } from '@covenant/contract';
import { type Model, type ValidationResult, validateAt } from '@covenant/model';

/** What one row is checked against. */
export interface RowSubject {
  readonly shape: Shape;
  /** The contract describes a list, and a row is one item of it. */
  readonly isItem: boolean;
  validate(record: unknown): ValidationResult;
}

export function rootShapeOf(model: Model): Shape {
  return shapeOf(viewOf(model.contract).root);
}

/** The model or, where it describes a list and the file is a table, one item of that list. */
export function rowSubjectOf(model: Model, isTable: boolean, context: unknown): RowSubject {
  const root = rootShapeOf(model);
  const options = context === undefined ? undefined : { context };
  const { items } = root;
  if (isTable && root.kind === 'array' && items) {
    return { shape: items, isItem: true, validate: (record) => validateAt(model, items.node, record, options) };
  }
  return { shape: root, isItem: false, validate: (record) => model.validate(record, options) };
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => step === path[index]);
}
