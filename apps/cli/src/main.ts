#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { exitStatus } from './exit.ts';
import { loadRuleModules } from './rule-modules.ts';

// Loaded on demand, so that `validate` does not pay for the server's start-up.
const commands: Record<string, () => Promise<{ command: Command }>> = {
  serve: () => import('./commands/serve.ts'),
  lint: () => import('./commands/lint.ts'),
  validate: () => import('./commands/validate.ts'),
  infer: () => import('./commands/infer.ts'),
  export: () => import('./commands/export.ts'),
  import: () => import('./commands/import.ts'),
  diff: () => import('./commands/diff.ts'),
  push: () => import('./commands/push.ts'),
  pull: () => import('./commands/pull.ts'),
  backup: () => import('./commands/backup.ts'),
  restore: () => import('./commands/restore.ts'),
  user: () => import('./commands/user.ts'),
};

function inheritSettings(command: Command, parent: Command): Command {
  command.copyInheritedSettings(parent);
  for (const child of command.commands) inheritSettings(child, command);
  return command;
}

async function run(args: string[]): Promise<void> {
  const program = new Command('covenant')
    .description('Design data contracts, test data against them, and share them.')
    .version(manifest.version)
    .option(
      '--rules <file>',
      'load a module that registers your own coercions and validations',
      (file: string, files: string[] = []) => [...files, file],
    )
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride()
    .hook('preAction', () => loadRuleModules(program.opts<{ rules?: string[] }>().rules ?? []));
  const named = Object.entries(commands).filter(([name]) => name === args[0]);
  for (const [, load] of named.length > 0 ? named : Object.entries(commands)) {
    program.addCommand(inheritSettings((await load()).command, program));
  }
  await program.parseAsync(args, { from: 'user' });
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? exitStatus.ok : exitStatus.usage;
    return;
  }
  process.stderr.write(`covenant: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = exitStatus.usage;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early; that is no fault.
  if (error.code !== 'EPIPE') fail(error);
  process.exit();
});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
await run(process.argv.slice(2)).catch(fail);
