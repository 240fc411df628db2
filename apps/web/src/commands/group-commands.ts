import type { Command } from './command-store.ts';

/** In the order in which the groups first appear. */
export function groupCommands(commands: readonly Command[]): [string, Command[]][] {
  const groups = new Set(commands.map(({ group }) => group));
  return [...groups].map((name) => [name, commands.filter(({ group }) => group === name)]);
}
