import { getOwn, isJsonObject, type JsonValue, type Path, type Shape, valueAt } from '@covenant/contract';
import { type CheckedRow, ColumnProfiler, cellText, type Layout, startsWith, textOf } from '@covenant/data';
import { shorten } from '@covenant/data/wording';
import { maskSecrets, secretMask, validateAt } from '@covenant/model';
import type { GridColumn } from './messages.ts';

const mostColumns = 2000;
const longestCell = 500;

interface Column {
  readonly name: string;
  readonly field: Path;
  readonly declared: boolean;
  readonly secret: boolean;
  /** In a table. */
  readonly index: number | undefined;
  readonly shape: Shape | undefined;
  readonly profiler: ColumnProfiler;
}

/** A table's own columns or, for records, their top-level keys as they turn up. */
export class GridColumns {
  private readonly layout: Layout;
  private readonly columns: Column[] = [];
  private readonly keys = new Set<string>();

  constructor(layout: Layout) {
    this.layout = layout;
    for (const { name, field, declared, secret, index, used, steps } of layout.columns ?? []) {
      const shape = steps.at(-1)?.shapes[0];
      if (used)
        this.columns.push({ name, field, declared, secret, index, shape, profiler: new ColumnProfiler(secret) });
    }
  }

  /** Adds the row to the profiles, and gives its cells as they are shown. */
  take(row: CheckedRow): string[] {
    const record = row.cells ? row.record : this.masked(row);
    if (!row.cells) this.addKeysOf(record);
    const typed = (row.ok ? row.value : record) as JsonValue;
    return this.columns.map(({ index, field, secret, shape, profiler }) => {
      const own = index === undefined ? valueAt(record as JsonValue, field) : undefined;
      const isWhole = field.length === 0 && isJsonObject(record);
      const text = index === undefined ? (isWhole ? '' : cellText(own)) : textOf(row.cells?.[index]);
      const value = field.length === 1 && isJsonObject(typed) ? getOwn(typed, String(field[0])) : valueAt(typed, field);
      profiler.add(text, row.ok ? value : this.coerced(value, shape));
      return secret && text ? secretMask : own === null ? 'null' : shorten(text, longestCell);
    });
  }

  masked({ record }: CheckedRow): unknown {
    const { model, subject } = this.layout;
    return subject.isItem ? (maskSecrets(model, [record]) as unknown[])[0] : maskSecrets(model, record);
  }

  columnsAt(loc: Path): number[] {
    if (loc.length === 0) return [];
    return this.columns.flatMap(({ field }, index) =>
      startsWith(loc, field) || startsWith(field, loc) ? [index] : [],
    );
  }

  describe(): GridColumn[] {
    return this.columns.map(({ name, field, declared, secret, profiler }) => ({
      name,
      field: field.join('.'),
      declared,
      secret,
      profile: profiler.profile(),
    }));
  }

  /** A row that fails has no cleaned values, and it is the one most likely to hold a column's extreme. */
  private coerced(value: unknown, shape: Shape | undefined): unknown {
    if (typeof value !== 'string' || !shape?.coercions.length) return value;
    const result = validateAt(this.layout.model, shape.node, value);
    return result.ok ? result.value : (result.errors[0]?.input ?? value);
  }

  private addKeysOf(record: unknown): void {
    const { fields, required } = this.layout.subject.shape;
    const add = (key: string, name: string, field: Path): void => {
      if (this.keys.has(key) || this.keys.size >= mostColumns) return;
      this.keys.add(key);
      const declared = fields.find((each) => each.name === name);
      const secret = declared?.shape.secret === true;
      this.columns.push({
        name,
        field,
        declared: declared !== undefined || field.length === 0,
        secret,
        index: undefined,
        shape: declared?.shape,
        profiler: new ColumnProfiler(secret),
      });
    };
    if (!isJsonObject(record)) add('', 'value', []);
    // Required fields too, so that a missing one has a cell to mark.
    else for (const name of [...Object.keys(record), ...required]) add(`.${name}`, name, [name]);
  }
}
