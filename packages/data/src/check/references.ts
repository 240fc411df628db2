import {
  formatPath,
  inputNamesOf,
  isJsonObject,
  type JsonValue,
  type Path,
  type Shape,
  valueAt,
  viewOf,
} from '@covenant/contract';
import { type Issue, type Model, secretMask, validateAt } from '@covenant/model';
import { faulty, KeyMap, keyFieldOf, keyOf } from './key-values.ts';
import type { OpenRows } from './open-rows.ts';
import { rootShapeOf, startsWith } from './row-subject.ts';
import type { CrossRowCheck } from './unique-keys.ts';

/** One `x-references`. */
export interface Reference {
  readonly table: string;
  readonly field: string;
  readonly shape: Shape;
  /** From the row to the referring value; `items` stands for every item of a list. */
  readonly route: readonly (Shape['fields'][number] | 'items')[];
}

const mostRoutes = 10_000;

export function referencesIn(model: Model, root: Shape): Reference[] {
  if (!viewOf(model.contract).nodes.some((node) => node.references !== undefined)) return [];
  const found: Reference[] = [];
  let visited = 0;
  function visit(shape: Shape, route: Reference['route'], ancestors: readonly Shape[]): void {
    if (ancestors.includes(shape) || visited++ > mostRoutes) return;
    const [, table, field] = /^([^.]+)\.(.+)$/s.exec(shape.references ?? '') ?? [];
    if (table && field && shape.kind !== 'array') found.push({ table, field, shape, route });
    if (table && field && shape.items) found.push({ table, field, shape: shape.items, route: [...route, 'items'] });
    for (const child of shape.fields) visit(child.shape, [...route, child], [...ancestors, shape]);
    if (shape.items && !table) visit(shape.items, [...route, 'items'], [...ancestors, shape]);
  }
  visit(root, [], []);
  return found;
}

/** The names by which `x-references` may mean this model. */
export function tableNamesOf(model: Model): string[] {
  const shape = rootShapeOf(model);
  const defined = shape.parts.flatMap(({ definitionName }) => definitionName ?? []);
  return defined.length > 0 ? defined.slice(0, 1) : [shape.title ?? model.contract.name];
}

export function describeUnchecked({ table, route }: Reference): string {
  const name = formatPath(route.flatMap((step) => (step === 'items' ? [] : [step.name])));
  return `${name} refers to ${table}, which was not checked: no file was given for that table.`;
}

/** Every value of one field. A row that is faulty elsewhere still exists, so its key counts. */
export async function collectKeys(files: readonly OpenRows[], name: string, afterBatch: () => void): Promise<KeyMap> {
  const keys = new KeyMap();
  for (const { model, subject, file, recordOf } of files) {
    const field = keyFieldOf(model, subject.shape, name);
    for await (const { rows, faults } of file.batches()) {
      for (const [index, row] of rows.entries()) {
        const value = faults.has(index) ? faulty : field.read(recordOf(row, []), undefined);
        if (value !== faulty && value !== undefined && value !== null) keys.add(looseKeyOf(value), 1);
      }
      afterBatch();
    }
  }
  return keys;
}

export function referenceCheck(model: Model, { table, field, shape, route }: Reference, keys: KeyMap): CrossRowCheck {
  const msg = `Must be the ${field} of a row in ${table}.`;
  const secret = shape.config.hide_input_in_errors || route.some((step) => step !== 'items' && step.shape.secret);
  function visit(value: unknown, loc: Path, isClean: boolean, errors: Issue[]): void {
    const step = route[loc.length];
    if (value === undefined || value === null) return;
    if (step === 'items') {
      if (Array.isArray(value))
        for (const [index, item] of value.entries()) visit(item, [...loc, index], isClean, errors);
    } else if (step) {
      const names = isClean ? [[step.name]] : inputNamesOf(step);
      const child = isJsonObject(value)
        ? names.map((name) => valueAt(value as JsonValue, name)).find((each) => each !== undefined)
        : undefined;
      visit(child, [...loc, step.name], isClean, errors);
    } else if (!errors.some((error) => startsWith(error.loc, loc))) {
      const result = isClean ? { ok: true, value } : validateAt(model, shape.node, value);
      if (!result.ok || result.value === null || keys.get(looseKeyOf(result.value)) !== undefined) return;
      errors.push({
        type: 'reference_not_found',
        loc,
        msg,
        input: secret ? secretMask : result.value,
        ctx: { table, field },
      });
    }
  }
  return (record, cleaned, errors) => visit(cleaned ?? record, [], cleaned !== undefined, errors);
}

/** The number 7 refers to the text "7": a table outside the contract has no declared types. */
function looseKeyOf(value: unknown): string | number {
  return keyOf(typeof value === 'object' ? value : String(value));
}
