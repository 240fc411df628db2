import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { detectSyntax } from '@covenant/contract';
import { describeLoss } from '@covenant/convert';
import { Command, Option } from 'commander';
import type { Client } from '../../../../library/client.ts';
import { OutputFile, standardOutput } from '../data-files/output-file.ts';
import { UsageError } from '../exit.ts';
import { type ConnectionFlags, connect, printable, withConnectionOptions } from '../server-connection.ts';

interface PullFlags extends ConnectionFlags {
  readonly out?: string;
  readonly to?: string;
  readonly references?: string;
}

function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

async function writeTo(name: string | undefined, content: string | Uint8Array): Promise<void> {
  if (name === undefined || name === '-') return standardOutput.write(content);
  const file = new OutputFile(name);
  file.write(content);
  file.publish();
}

async function writeReferences(folder: string, schemas: Record<string, string>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const options: string[] = [];
  for (const [uri, text] of Object.entries(schemas)) {
    // The name comes from the server, and must not lead out of the folder.
    const name = /^contract:([\w-]+@[\d.]+)$/.exec(uri)?.[1];
    if (!name) throw new UsageError(`The server sent a reference that is not one: ${printable(uri)}`);
    const file = join(folder, `${name}.${detectSyntax(text)}`);
    await writeTo(file, text);
    options.push(`--schemas ${uri}=${file}`);
  }
  tell(`Use it with: ${options.join(' ')}`);
}

async function pullText(client: Client, slug: string, wanted: string, { out, references }: PullFlags): Promise<string> {
  const { version, text, schemas, deprecated } = await client.getVersion(slug, wanted);
  await writeTo(out, text);
  if (deprecated) tell(`${slug}@${version} is deprecated.${deprecated.note ? ` ${deprecated.note}` : ''}`);
  const uris = Object.keys(schemas);
  if (uris.length > 0 && references) await writeReferences(references, schemas);
  else if (uris.length > 0) tell(`It refers to ${uris.join(', ')}. Add --references FOLDER to get those too.`);
  return version;
}

async function pullExport(
  client: Client,
  slug: string,
  wanted: string,
  target: string,
  out: string | undefined,
): Promise<string> {
  const { version, text, bytes, losses } = await client.export(slug, wanted, target);
  if (bytes && !out && process.stdout.isTTY) throw new UsageError(`${target} is not text. Name a file with --out.`);
  await writeTo(out, bytes ?? text ?? '');
  for (const loss of losses) tell(describeLoss(loss));
  return version;
}

async function pull(name: string, flags: PullFlags): Promise<void> {
  const [, slug, wanted = 'latest'] = /^(?:contract:)?([^@]+)(?:@([^@]+))?$/.exec(name) ?? [];
  if (!slug) throw new UsageError('Name a contract as SLUG or SLUG@VERSION, such as orders@1.2.0.');
  const client = connect(flags);
  const version = flags.to
    ? await pullExport(client, slug, wanted, flags.to, flags.out)
    : await pullText(client, slug, wanted, flags);
  tell(`Pulled ${slug}@${version}.`);
}

export const command = withConnectionOptions(new Command('pull'))
  .description('Get a contract, or an export of it, from a server.')
  .argument('<slug[@version]>', 'the contract; without a version, its latest')
  .option('--out <file>', 'write to a file instead of standard output')
  .option('--to <target>', 'get an export, such as typescript, instead of the text')
  .addOption(new Option('--references <folder>', 'also write the contracts that it refers to').conflicts('to'))
  .action(pull);
