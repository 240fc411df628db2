import { stringifyJson } from '@covenant/contract';
import type { Issue } from '@covenant/model';
import { shorten } from '../wording.ts';
import type { FindingGroup, RowIssue } from './report.ts';

const mostGroups = 500;
const valuesTracked = 50;
const valuesShown = 5;
const longestInput = 2000;

interface Group {
  readonly first: RowIssue;
  readonly field: string[];
  readonly values: Map<unknown, number>;
  count: number;
}

export function fieldOf(loc: Issue['loc']): string[] {
  return loc.filter((step) => typeof step === 'string');
}

/** The same for all issues of one finding. */
export function findingKey({ type, loc, ctx }: Issue): string {
  // Checks of one object share a type and a place, and two alternatives may each have a limit.
  const rule = Array.isArray(ctx?.fields)
    ? ctx.fields.join()
    : Array.isArray(ctx?.schema_path)
      ? ctx.schema_path.join('/')
      : '';
  return `${type}\n${loc.length === 1 && typeof loc[0] === 'string' ? loc[0] : fieldOf(loc).join('\n')}\n${rule}`;
}

/** Counts every issue of one severity, and keeps a bounded number of them. */
export class Tally {
  readonly listed: RowIssue[] = [];
  count = 0;
  private readonly groups = new Map<string, Group>();
  private readonly severity: FindingGroup['severity'];
  private readonly mostListed: number;

  constructor(severity: FindingGroup['severity'], mostListed: number) {
    this.severity = severity;
    this.mostListed = mostListed;
  }

  /** `locate` is called only for an issue that is kept. One of a whole column counts `times` rows but is listed once. */
  add(issue: Issue, locate: (issue: Issue) => RowIssue, ofColumn = false, times = 1): void {
    const ownKey = findingKey(issue);
    const key = this.groups.size < mostGroups || this.groups.has(ownKey) ? ownKey : '';
    let group = this.groups.get(key);
    if (!ofColumn || !group) {
      this.count++;
      if (this.listed.length < this.mostListed) this.listed.push(detached(locate(issue)));
    }
    if (!group) {
      const first = detached(locate(key ? issue : { type: 'other', loc: [], msg: 'Faults of further kinds.' }));
      group = { first, field: fieldOf(first.loc), values: new Map(), count: 0 };
      this.groups.set(key, group);
    }
    group.count += times;
    const { input } = issue;
    if (!key || input === undefined || (typeof input === 'object' && input !== null)) return;
    const seen = group.values.get(input);
    if (seen !== undefined) group.values.set(input, seen + 1);
    else if (group.values.size < valuesTracked) group.values.set(bounded(input), 1);
  }

  findings(): FindingGroup[] {
    return [...this.groups.values()]
      .map(({ first, field, values, count }) => ({
        severity: this.severity,
        field,
        type: first.type,
        msg: withoutParticulars(first.msg, values.size),
        count,
        samples: [...values]
          .sort((left, right) => right[1] - left[1])
          .slice(0, valuesShown)
          .map(([value, times]) => ({ value, count: times })),
        first,
      }))
      .sort((left, right) => right.count - left.count);
  }
}

/** Drops the sentence that is true of the first row only. */
function withoutParticulars(msg: string, values: number): string {
  const general = msg.replace(/ Row [\d,]+ repeats .*$/s, '');
  return values > 1 ? general.replace(/ Did you mean .*\?$/s, '') : general;
}

function detached(issue: RowIssue): RowIssue {
  return issue.input === undefined ? issue : { ...issue, input: bounded(issue.input) };
}

/** A copy, because a slice of a string keeps the whole chunk that it was cut from alive. */
function bounded(value: unknown): unknown {
  if (typeof value === 'string') return structuredClone(shorten(value, longestInput));
  if (typeof value !== 'object' || value === null) return value;
  try {
    const text = stringifyJson(value);
    return structuredClone(text.length > longestInput ? shorten(text, longestInput) : value);
  } catch {
    return '…';
  }
}
