export interface TextHistory {
  /** Earlier texts, oldest first. */
  readonly past: readonly string[];
  /** Undone texts, the next one last. */
  readonly future: readonly string[];
  /** The change that made the present text, while another may still join it. */
  readonly last?: Change | undefined;
}

export interface Change {
  /** Changes with the same key, made in quick succession, are undone as one. */
  readonly coalesce?: string | undefined;
  readonly time: number;
}

export interface Timeline {
  readonly text: string;
  readonly history: TextHistory;
}

export const emptyHistory: TextHistory = { past: [], future: [] };

const pauseThatEndsAStep = 1000;
const mostSteps = 500;
const mostCharacters = 50_000_000;

export function record({ text, history }: Timeline, next: string, change: Change): Timeline {
  if (next === text) return { text, history };
  const { last } = history;
  const joins =
    change.coalesce !== undefined && last?.coalesce === change.coalesce && change.time - last.time < pauseThatEndsAStep;
  const past = joins ? history.past : withinBudget([...history.past, text]);
  // Typing a letter and deleting it again would otherwise leave a step that undoes nothing.
  if (joins && past.at(-1) === next) return { text: next, history: { past: past.slice(0, -1), future: [] } };
  return { text: next, history: { past, future: [], last: change } };
}

export function stepBack({ text, history }: Timeline): Timeline {
  const previous = history.past.at(-1);
  if (previous === undefined) return { text, history };
  return { text: previous, history: { past: history.past.slice(0, -1), future: [...history.future, text] } };
}

export function stepForward({ text, history }: Timeline): Timeline {
  const next = history.future.at(-1);
  if (next === undefined) return { text, history };
  return { text: next, history: { past: [...history.past, text], future: history.future.slice(0, -1) } };
}

function withinBudget(past: readonly string[]): string[] {
  let characters = 0;
  const tooOld = past.findLastIndex((text) => {
    characters += text.length;
    return characters > mostCharacters;
  });
  return past.slice(Math.min(tooOld + 1, past.length - 1)).slice(-mostSteps);
}
