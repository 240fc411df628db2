import { type Model, planOf, type Site } from '@covenant/model';
import { listChanges } from './changes/list-changes.ts';
import { Comparison } from './comparison.ts';
import { Deadline, unlessExhausted } from './deadline.ts';
import { type Bump, type Change, type Diff, type Direction, undecidedDiff } from './diff-result.ts';
import { type ContractInput, modelOf } from './model-of.ts';
import { judgeRows } from './row-rules.ts';
import { sharedTables } from './tables.ts';

export interface DiffOptions {
  readonly engine?: 'interpreted';
  /** What is undecided after this long is `unknown`. */
  readonly timeoutMs?: number | undefined;
}

const defaultTimeoutMs = 5000;
/** The rest of the time is for the step in hand and for finishing the list, so that the answer comes on time. */
const searchShare = 0.9;
const gravity = ['compatible', 'conditional', 'unknown', 'breaking'];
const bumps = ['major', 'minor', 'patch'] as const;

/** Compares what two contracts accept, and lists what has changed from one to the other. */
export function diffContracts(before: ContractInput, after: ContractInput, options: DiffOptions = {}): Diff {
  const { timeoutMs = defaultTimeoutMs } = options;
  if (!(timeoutMs >= 0)) throw new RangeError('timeoutMs must be a number of milliseconds, zero or more.');
  const [old, next] = [modelOf(before), modelOf(after)];
  const deadline = new Deadline(timeoutMs * searchShare);
  const comparison = unlessExhausted(() => new Comparison([old, next], deadline));
  if (!comparison) return undecidedDiff('The comparison reached its time limit while it read the contracts.');

  // A hard direction must leave time for the other, and for the list.
  const backward = judge(comparison, old, next, new Deadline(deadline.remaining * 0.5));
  const forward = judge(comparison, next, old, new Deadline(deadline.remaining * 0.8));
  const changes = reconciled(listChanges(comparison, old, next, deadline), backward, forward);
  return { backward, forward, bump: bumpOf(backward, changes), changes };
}

/** The worst that holds of any table. */
function judge(comparison: Comparison, from: Model, to: Model, deadline: Deadline): Direction {
  let worst = judgeTable(comparison, planOf(from).root, planOf(to).root, deadline);
  for (const { name, source, target } of sharedTables(from, to)) {
    if (worst.verdict === 'breaking') break;
    const found = judgeTable(comparison, source, target, deadline);
    if (gravity.indexOf(found.verdict) > gravity.indexOf(worst.verdict))
      worst = { ...found, model: name, path: found.path ? `${name}.${found.path}` : name };
  }
  return worst;
}

function judgeTable(comparison: Comparison, from: Site, to: Site, deadline: Deadline): Direction {
  const ofRecords = comparison.judge(from, to, deadline);
  if (ofRecords.verdict === 'breaking') return ofRecords;
  const ofRows = judgeRows(comparison, from, to, deadline);
  return ofRows && gravity.indexOf(ofRows.verdict) > gravity.indexOf(ofRecords.verdict) ? ofRows : ofRecords;
}

/** The other kinds also alter what comes out, so they count even where the same records pass. */
function onlyAltersAcceptance({ direction, kind }: Change): boolean {
  return /^(stricter|looser|both)$/.test(direction) && !/^(field_|alias|setting|on_error|reference|model)/.test(kind);
}

/** The list is made place by place and the verdicts from the whole, and the verdicts have the last word. */
function reconciled(changes: Change[], backward: Direction, forward: Direction): Change[] {
  const [keepsAll, addsNone] = [backward.verdict === 'compatible', forward.verdict === 'compatible'];
  if (keepsAll && addsNone) {
    return changes.map((change) =>
      onlyAltersAcceptance(change) ? { ...change, direction: 'neutral', bump: 'patch' } : change,
    );
  }
  if (changes.some(({ direction }) => direction !== 'wording' && direction !== 'neutral')) return changes;
  const { path = '' } = keepsAll ? forward : backward;
  const direction = keepsAll ? 'looser' : addsNone ? 'stricter' : 'both';
  return [
    { kind: 'rules', path, msg: `The rules for ${path || 'the record'} changed`, direction, bump: 'minor' },
    ...changes,
  ];
}

function bumpOf({ verdict }: Direction, changes: readonly Change[]): Bump {
  if (verdict === 'breaking' || verdict === 'unknown') return 'major';
  return bumps.find((bump) => changes.some((change) => change.bump === bump)) ?? 'none';
}
