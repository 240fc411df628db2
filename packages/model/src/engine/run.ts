import { jsonEqual } from '@covenant/contract';
import type { Fault } from '../errors/fault.ts';
import type { Site } from '../plan/site.ts';
import type { TraceStep } from '../trace.ts';
import { Session } from './session.ts';
import { maxDepth, TooDeep } from './values.ts';

export type Key = string | number;

/** How a union was settled. A failed one has already reported, and names its intended branch if it has one. */
export interface Decision {
  readonly branch: Site | undefined;
  readonly failed: boolean;
}

/** What one pass has learnt about a place in the data, for the passes after it. Most places need none. */
export class Mark {
  readonly faults: Fault[] = [];
  children: Map<Key, Mark> | undefined;
  /** There is a fault here or beneath. */
  failed = false;
  /** Nothing more is to be said about this value or done to it. */
  closed = false;
  decisions: Map<object, Decision> | undefined;
  /** The fields that are under their own name by now. */
  named: ReadonlySet<string> | undefined;
  /** A value that is clean already: it is judged again, but neither converted nor replaced. */
  kept: { readonly value: unknown } | undefined;

  child(key: Key): Mark {
    this.children ??= new Map();
    let child = this.children.get(key);
    if (!child) {
      child = new Mark();
      this.children.set(key, child);
    }
    return child;
  }

  /** Takes over what tells a trial which work is done already. */
  inherit(other: Mark): void {
    this.named = other.named;
    for (const [key, { kept }] of other.children ?? []) if (kept) this.child(key).kept = kept;
  }
}

export interface Warning {
  readonly loc: readonly Key[];
  readonly fault: Fault;
}

/** The findings of one validation, or of one trial within it. A trial that loses is dropped, and leaves no trace. */
export class Run {
  readonly session: Session;
  /** Only the verdict is wanted, so a pass may stop at the first fault and record nothing. */
  readonly quiet: boolean;
  isTrial = false;
  readonly warnings: Warning[] = [];
  root: Mark | undefined;
  errorCount = 0;
  /** Collects the steps that the run's own value goes through. */
  trace: TraceStep[] | undefined;
  private readonly path: Key[];
  private readonly base: number;

  constructor(session: Session, quiet = false) {
    this.session = session;
    this.quiet = quiet;
    this.path = session.path;
    this.base = session.path.length;
  }

  /** A trial on the current value. */
  fork(quiet = false): Run {
    const trial = new Run(this.session, quiet);
    trial.isTrial = true;
    if (this.tracing) trial.trace = [];
    return trial;
  }

  get tracing(): TraceStep[] | undefined {
    return this.path.length === this.base ? this.trace : undefined;
  }

  enter(key: Key): void {
    if (this.path.push(key) > maxDepth) throw new TooDeep();
  }

  leave(): void {
    this.path.pop();
  }

  /** The mark of the current value, if it has one. */
  peek(): Mark | undefined {
    let mark = this.root;
    for (let depth = this.base; mark && depth < this.path.length; depth++)
      mark = mark.children?.get(this.path[depth] as Key);
    return mark;
  }

  mark(): Mark {
    this.root ??= new Mark();
    let mark = this.root;
    for (let depth = this.base; depth < this.path.length; depth++) mark = mark.child(this.path[depth] as Key);
    return mark;
  }

  /** Records a fault of a list or an object, whose contents are still worth checking. */
  fail(fault: Fault): false {
    if (this.quiet) return false;
    const mark = this.mark();
    if (mark.closed || mark.faults.some((known) => isSameFault(known, fault))) return false;
    mark.faults.push(fault);
    this.errorCount++;
    let above = this.root;
    for (let depth = this.base; above; depth++) {
      above.failed = true;
      above = depth < this.path.length ? above.children?.get(this.path[depth] as Key) : undefined;
    }
    return false;
  }

  /** Records the one fault of a value. */
  refuse(fault: Fault): false {
    if (this.quiet) return false;
    this.fail(fault);
    this.mark().closed = true;
    return false;
  }

  refuseAt(key: Key, fault: Fault): false {
    this.path.push(key);
    this.refuse(fault);
    this.path.pop();
    return false;
  }

  warn(fault: Fault, below: readonly Key[] = []): void {
    this.warnings.push({ loc: [...this.path.slice(this.base), ...below], fault });
  }

  /** Takes over what a trial on the current value found. */
  adopt(trial: Run): void {
    this.graft(trial.root);
    for (const { fault, loc } of trial.warnings) this.warn(fault, loc);
    if (trial.trace) this.tracing?.push(...trial.trace);
  }

  graft(from: Mark | undefined): void {
    if (!from) return;
    const mark = this.mark();
    if (mark.closed) return;
    for (const fault of from.faults) this.fail(fault);
    if (from.decisions) mark.decisions = new Map([...(mark.decisions ?? []), ...from.decisions]);
    for (const [key, child] of from.children ?? []) {
      this.path.push(key);
      this.graft(child);
      this.path.pop();
    }
    mark.closed = from.closed;
    mark.kept ??= from.kept;
    if (from.named) mark.named = new Set([...(mark.named ?? []), ...from.named]);
  }
}

function isSameFault(left: Fault, right: Fault): boolean {
  return left.type === right.type && left.wording === right.wording && jsonEqual(left.ctx, right.ctx);
}

/** A validation from the top. `context` is for registered rules. */
export function startRun(context?: unknown): Run {
  return new Run(new Session(context));
}
