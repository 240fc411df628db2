import type { JsonValue } from '@covenant/contract';

export type Verdict = 'compatible' | 'conditional' | 'breaking' | 'unknown';
export type Bump = 'major' | 'minor' | 'patch' | 'none';
export type DirectionName = 'backward' | 'forward';

/** Whether one contract accepts all that another does. */
export interface Direction {
  readonly verdict: Verdict;
  /** A record that one side accepts and the other refuses. Both models have been run on it. */
  readonly example?: JsonValue;
  /** The example is a list of rows, and breaks a rule across them. */
  readonly acrossRows?: true;
  /** The table that this is about, where it is not the first of several. */
  readonly model?: string;
  /** The place, as in `lines[].sku`. It is empty for the record as a whole. */
  readonly path?: string;
  /** Why the example is refused, or why nothing could be decided. */
  readonly reason?: string;
}

/**
 * `stricter` and `looser` are about what is accepted, and `both` is some of each. `output` alters the cleaned
 * record without failing it. `neutral` is a change of the rules under which the same records pass.
 */
export type ChangeDirection = 'stricter' | 'looser' | 'both' | 'output' | 'wording' | 'neutral';

export interface Change {
  readonly kind: string;
  readonly path: string;
  readonly msg: string;
  readonly direction: ChangeDirection;
  /** What this change asks for alone. The verdicts can ask for more. */
  readonly bump: Exclude<Bump, 'none'>;
}

export interface Diff {
  /** Does the new contract accept all that the old one did? */
  readonly backward: Direction;
  /** Does the old contract accept all that the new one does? */
  readonly forward: Direction;
  readonly bump: Bump;
  readonly changes: readonly Change[];
}

/** The result to record when the comparison could not be run at all. */
export function undecidedDiff(reason: string): Diff {
  const direction: Direction = { verdict: 'unknown', path: '', reason };
  return { backward: direction, forward: direction, bump: 'major', changes: [] };
}
