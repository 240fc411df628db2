import { resolve } from 'node:path';
import { Command } from 'commander';
import { withDataOption } from '../data-folder.ts';
import { loadedRuleModules } from '../rule-modules.ts';

async function serve(flags: { port?: string; host?: string; data?: string }): Promise<void> {
  const { readConfig, startServer } = await import('@covenant/server');
  const ruleModules = loadedRuleModules.map((file) => resolve(file));
  const server = await startServer(readConfig(process.env, flags), { ruleModules });

  // These stay in place: under `npm start`, Ctrl+C arrives once from the terminal and once more from npm.
  const stopped = new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop);
  });
  process.stdout.write(`Covenant is running at ${server.url}\n`);
  if (server.setupUrl) process.stdout.write(`It has no account yet. Make the first at ${server.setupUrl}\n`);
  await stopped;
  await server.close();
}

export const command = withDataOption(new Command('serve'))
  .description('Run the designer and its API.')
  .option('--port <number>', 'the port to listen on; 0 takes a free one (default: 3000)')
  .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
  .action(serve);
