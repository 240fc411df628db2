import { type Command, Option } from 'commander';
import { type Client, createClient } from '../../../library/client.ts';
import { UsageError } from './exit.ts';

export interface ConnectionFlags {
  readonly url?: string;
  readonly token?: string;
}

export function withConnectionOptions(command: Command): Command {
  return command
    .addOption(new Option('--url <address>', "the server's address").env('COVENANT_URL'))
    .addOption(
      new Option('--token <token>', 'an API token; the variable keeps it out of process lists').env('COVENANT_TOKEN'),
    );
}

export function connect({ url, token }: ConnectionFlags): Client {
  if (!url) throw new UsageError('Name the server with --url or COVENANT_URL.');
  if (!token) throw new UsageError("Set COVENANT_TOKEN to an API token. The web app's Settings page makes one.");
  return createClient({ url, token });
}

/** Text from a server is other people's, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}
