import type { Command } from './command-store.ts';

/** Those whose title and group hold every word of the search, with titles that begin with it first. */
export function matchingCommands(commands: readonly Command[], search: string): Command[] {
  const wanted = search.trim().toLowerCase();
  const words = wanted.split(/\s+/);

  function rank({ title }: Command): number {
    const text = title.toLowerCase();
    if (text === wanted) return 0;
    if (text.startsWith(wanted)) return 1;
    return words.every((word) => text.includes(word)) ? 2 : 3;
  }

  return commands
    .filter(({ title, group }) => words.every((word) => `${title} ${group}`.toLowerCase().includes(word)))
    .sort((left, right) => rank(left) - rank(right));
}
