import { formatPath, nearest, type Path, type Shape, toPointer } from '@covenant/contract';
import type { Issue, Model } from '@covenant/model';
import type { CellContext } from '../cells/cell-reader.ts';
import { type Column, matchColumns } from '../cells/columns.ts';
import { FieldLookup, looseKey } from '../cells/field-lookup.ts';
import { type RecordBuilder, recordBuilder } from '../cells/record-builder.ts';
import { Spellings } from '../cells/spellings.ts';
import { DataError } from '../data-error.ts';
import { type ReadOptions, type Table, textOf } from '../read/data-file.ts';
import { listed, quoted } from '../wording.ts';
import { startsWith } from './row-subject.ts';

/** A table's columns, tied to a contract's fields. */
export interface TableBinding {
  readonly columns: readonly Column[];
  readonly spellings: Spellings;
  readonly build: RecordBuilder;
  /** Faults of the header, which hold also when there are no rows. */
  readonly headerIssues: readonly Issue[];
  /** The one finding that stands for this issue in every row, where a whole column is at fault. */
  ofColumn(issue: Issue): Issue | undefined;
  notes(): string[];
}

export function bindTable(table: Table, shape: Shape, model: Model, options: ReadOptions): TableBinding {
  if (shape.types && !shape.types.includes('object')) {
    throw new DataError('The file is a table, but the contract does not describe records with fields.');
  }
  const { columns, notes: matchNotes } = matchColumns(table, new FieldLookup([shape]), options);
  // With required fields the findings say so. Without, the file would pass with nothing checked.
  const isLenient = shape.fields.length > 0 && shape.required.length === 0 && shape.extra !== 'forbid';
  if (isLenient && !options.exact && !columns.some(({ declared }) => declared)) {
    const [found, wanted] = [columns, shape.fields].map((all) =>
      listed(
        all.map(({ name }) => quoted(name)),
        5,
      ),
    );
    throw new DataError(`No column is a field of the contract. The file has ${found}; the contract has ${wanted}.`);
  }
  const spellings = new Spellings(options);
  const context: CellContext = { model, spellings, exact: options.exact === true, notes: new Set() };
  const strangers = columns.filter(({ declared, named }) => named && !declared).map(({ name }) => name);

  const known = new Map<string, Issue | undefined>();
  function ofColumn(issue: Issue): Issue | undefined {
    if (issue.type !== 'missing' && issue.type !== 'extra_forbidden') return undefined;
    const key = issue.type + toPointer(issue.loc);
    if (known.has(key) || known.size > 10_000) return known.get(key);
    known.set(key, issue.type === 'missing' ? missingColumn(issue.loc, issue.ctx) : extraColumn(issue));
    return known.get(key);
  }
  function missingColumn(loc: Path, ctx: Issue['ctx']): Issue | undefined {
    if (columns.some(({ field }) => startsWith(field, loc) || startsWith(loc, field))) return undefined;
    const name = formatPath(loc);
    const suggestion = lookAlikeOf(name, strangers);
    const hint = suggestion === undefined ? '' : ` Is it ${quoted(suggestion)}?`;
    const msg = `The required column ${quoted(name)} is not in the file.${hint}`;
    return {
      type: 'missing',
      loc,
      msg,
      input: null,
      ctx: { ...ctx, ...(suggestion === undefined ? {} : { column: suggestion }) },
    };
  }
  function extraColumn({ type, loc, ctx }: Issue): Issue | undefined {
    const column = columns.find(({ field, declared }) => !declared && toPointer(field) === toPointer(loc));
    const hint = typeof ctx?.suggestion === 'string' ? ` Did you mean ${quoted(ctx.suggestion)}?` : '';
    return (
      column && {
        type,
        loc,
        msg: `The column ${quoted(column.name)} is not in the contract.${hint}`,
        input: null,
        ctx: { ...ctx },
      }
    );
  }

  const headerIssues = shape.required
    .filter((name) => !shape.fields.some((field) => field.name === name && field.shape.computed !== undefined))
    .flatMap((name) => missingColumn([name], undefined) ?? []);
  // An optional field under another name would otherwise pass without a value of it being checked.
  const unchecked = shape.fields
    .filter((field) => !field.required && field.shape.computed === undefined)
    .filter(({ name }) => !columns.some(({ field }) => field[0] === name))
    .flatMap(({ name }) => {
      const column = lookAlikeOf(name, strangers);
      return column === undefined
        ? []
        : `The field ${quoted(name)} has no column, so it was not checked. Is it ${quoted(column)}?`;
    });
  return {
    columns,
    spellings,
    build: branchingBuilder(table, shape, columns, context, options),
    headerIssues,
    ofColumn,
    notes: () => [...matchNotes, ...unchecked, ...spellings.notes(), ...context.notes],
  };
}

/** The column that may be the field with a unit, an accent or a slip of the pen. */
function lookAlikeOf(field: string, columns: readonly string[]): string | undefined {
  function bare(name: string): string {
    return looseKey(name.replace(/[([].*[)\]]/s, ''))
      .normalize('NFD')
      .replace(/[^\p{L}\d]/gu, '');
  }
  const wanted = bare(field);
  return columns.find((column) => wanted !== '' && bare(column) === wanted) ?? nearest(field, columns);
}

/** Where a column tells a union's branches apart, each row is read by the types of its own branch. */
function branchingBuilder(
  table: Table,
  shape: Shape,
  columns: readonly Column[],
  context: CellContext,
  options: ReadOptions,
): RecordBuilder {
  const general = recordBuilder(columns, context);
  const union = shape.unions.find(({ discriminator }) => discriminator !== undefined);
  const tag = columns.find(({ field }) => field.length === 1 && field[0] === union?.discriminator);
  if (!union || !tag) return general;
  const byTag = new Map<string, RecordBuilder>();
  for (const branch of union.branches) {
    const own = matchColumns(table, new FieldLookup([branch]), { ...options, columns: {} }).columns;
    const build = recordBuilder(
      columns.map((column) => {
        const shared = shape.fields.some(({ name }) => name === column.field[0]);
        const inBranch = own[column.index];
        if (inBranch?.declared && !shared) return inBranch;
        // An empty cell for another branch's field is absent here, not null.
        return shared || !inBranch
          ? column
          : { ...column, steps: column.steps.map((step) => ({ ...step, shapes: [], required: false })) };
      }),
      context,
    );
    const choices = branch.fields.find(({ name }) => name === union.discriminator)?.shape.choices ?? [];
    for (const choice of choices) byTag.set(String(choice), build);
  }
  return (cells, issues) => (byTag.get(textOf(cells[tag.index])) ?? general)(cells, issues);
}
