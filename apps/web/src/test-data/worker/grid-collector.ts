import { formatPath, type JsonValue, type Sample, type Shape } from '@covenant/contract';
import {
  type CheckedRow,
  findingKey,
  type Layout,
  type Report,
  type RowListener,
  referencesIn,
  tableNamesOf,
} from '@covenant/data';
import type { Issue, Model } from '@covenant/model';
import { GridColumns } from './grid-columns.ts';
import { type Extremes, looseningsOf, widened } from './loosenings.ts';
import { type GridRow, gridLimits, type Mark, type Snapshot } from './messages.ts';

/** Keeps what the pane shows of a run: the first rows, the first failing rows of each finding, and profiles. */
export class GridCollector implements RowListener {
  readonly restartable = true;
  private readonly model: Model;
  private readonly samples: readonly Sample[];
  private readonly onStart: () => void;
  private readonly kept = new Map<string, number>();
  private readonly extremes = new Map<string, Extremes | undefined>();
  private columns: GridColumns | undefined;
  private fields: string[] = [];
  private tables: string[] = [];
  private pending: GridRow[] = [];
  private failing = 0;
  private restarted = true;

  constructor(model: Model, samples: readonly Sample[], onStart: () => void) {
    this.model = model;
    this.samples = samples;
    this.onStart = onStart;
  }

  start([layout]: readonly Layout[]): void {
    if (!layout) return;
    const own = tableNamesOf(this.model);
    this.tables = [...new Set(referencesIn(this.model, layout.subject.shape).map(({ table }) => table))].filter(
      (table) => !own.includes(table),
    );
    this.fields = layout.columns ? fieldPathsOf(layout.subject.shape) : [];
    this.columns = new GridColumns(layout);
    this.kept.clear();
    this.extremes.clear();
    this.pending = [];
    this.failing = 0;
    this.restarted = true;
    this.onStart();
  }

  rows(rows: readonly CheckedRow[]): void {
    const { columns } = this;
    if (!columns) return;
    for (const checked of rows) {
      const { row, line, ok, errors, warnings } = checked;
      const cells = columns.take(checked);
      const isWanted = (!ok || warnings.length > 0) && this.wants([...errors, ...warnings]);
      if (!isWanted && row > gridLimits.firstRows) continue;
      const marks = [
        ...errors.map((issue) => markOf(issue, 'error', columns)),
        ...warnings.map((issue) => markOf(issue, 'warning', columns)),
      ];
      const sample = this.samples[row - 1];
      const record = columns.masked(checked) as JsonValue | undefined;
      this.pending.push({
        row,
        line,
        ok,
        cells,
        marks,
        record,
        sample: sample && { name: sample.name, valid: sample.valid },
      });
    }
  }

  snapshot({ errors: _errors, warnings: _warnings, findings, ...report }: Report): Snapshot {
    const { restarted } = this;
    this.restarted = false;
    return {
      report,
      findings: findings.map((finding) => {
        const key = findingKey(finding.first);
        return { ...finding, key, loosenings: looseningsOf(this.model.contract, finding, this.extremes.get(key)) };
      }),
      columns: this.columns?.describe() ?? [],
      fields: this.fields,
      tables: this.tables,
      newRows: this.pending.splice(0),
      restarted,
    };
  }

  private wants(issues: readonly Issue[]): boolean {
    let isWanted = false;
    for (const issue of issues) {
      const key = findingKey(issue);
      const kept = this.kept.get(key) ?? 0;
      if (kept === 0 && this.kept.size >= 1000) continue;
      this.kept.set(key, kept + 1);
      this.extremes.set(key, widened(this.extremes.get(key), issue));
      // A finding that first shows late in the file still gets some rows.
      isWanted ||= kept < (this.failing < gridLimits.failing ? gridLimits.perFinding : 20);
    }
    if (isWanted) this.failing++;
    return isWanted;
  }
}

/** Down to the fields of a group's groups, which also bounds a contract that contains itself. */
function fieldPathsOf({ fields }: Shape, depth = 2): string[] {
  return fields
    .filter(({ shape }) => shape.computed === undefined)
    .flatMap(({ name, shape }) =>
      shape.fields.length > 0 && depth > 0 ? fieldPathsOf(shape, depth - 1).map((path) => `${name}.${path}`) : name,
    );
}

function markOf(issue: Issue, severity: Mark['severity'], columns: GridColumns): Mark {
  return {
    key: findingKey(issue),
    columns: columns.columnsAt(issue.loc),
    field: formatPath(issue.loc),
    msg: issue.msg,
    severity,
  };
}
