import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Diff } from '@covenant/compat';
import { externalReferencesIfSound, type Problem, stringifyJson } from '@covenant/contract';
import { Command } from 'commander';
import { ServerError } from '../../../../library/client.ts';
import type { Published, PublishOptions } from '../../../../library/client-types.ts';
import { formatProblem, nameOfInput, readInput } from '../contract-input.ts';
import { exitStatus, UsageError } from '../exit.ts';
import { type ConnectionFlags, connect, printable, withConnectionOptions } from '../server-connection.ts';

interface PushFlags extends ConnectionFlags, Omit<PublishOptions, 'version'> {
  readonly as?: string;
  readonly json?: boolean;
}

function changeLines(diff: Diff | null | undefined): string[] {
  return diff?.changes.map(({ msg }) => `  - ${msg}`) ?? [];
}

function describeSuccess({ slug, version, changed, diff }: Published, dryRun: boolean | undefined): string[] {
  if (!changed) return [`${slug}@${version} already has this text.`];
  return [`${dryRun ? 'Would publish' : 'Published'} ${slug}@${version}.`, ...changeLines(diff)];
}

function describeRefusal(file: string, { message, detail }: ServerError): string[] {
  if (detail?.kind === 'invalid-contract') {
    return (detail.problems as Problem[]).map((problem) => formatProblem({ ...problem, severity: 'error' }, file, {}));
  }
  const lines = [`${nameOfInput(file)} was refused. ${message}`];
  if (detail?.kind !== 'policy') return lines;
  const diff = detail.diff as Diff | null;
  const broken =
    detail.policy === 'none'
      ? []
      : (['backward', 'forward'] as const).filter((side) => [side, 'full'].includes(String(detail.policy)));
  const proof = broken.map((side) => diff?.[side]).find((direction) => direction?.verdict === 'breaking');
  const needsReason = proof !== undefined || detail.code === 'major_required' || detail.code === 'reason_required';
  return [
    ...lines,
    ...changeLines(diff),
    ...(proof ? [`  A record that shows it: ${stringifyJson(proof.example)}`] : []),
    `To publish it, use version ${detail.suggestedVersion} (in the file, or with --as)${needsReason ? ' and give --reason' : ''}.`,
  ];
}

/** Only the text is sent, so without those files the stored version would mean something else than it does here. */
function refuseFileReferences(file: string, text: string): void {
  const base = pathToFileURL(file).href;
  const beside = externalReferencesIfSound(text).find((uri) => {
    const address = URL.canParse(uri, base) ? new URL(uri, base) : undefined;
    return address?.protocol === 'file:' && existsSync(address);
  });
  if (beside === undefined) return;
  throw new UsageError(
    `${nameOfInput(file)} refers to the file ${printable(beside)}, which the server cannot read. Push that too and refer ` +
      'to it as contract:SLUG@VERSION, or join the files with "covenant import". Nothing was published.',
  );
}

async function push(files: string[], flags: PushFlags): Promise<void> {
  const { slug, as: version, note, reason, base, dryRun, json } = flags;
  if (files.length > 1 && (slug || version || base))
    throw new UsageError('--slug, --as and --base are for one contract at a time.');
  const client = connect(flags);
  // Read first, so that a mistyped name stops the call before anything is published.
  const texts = await Promise.all(files.map(async (file) => ({ file, text: await readInput(file) })));
  for (const { file, text } of texts) refuseFileReferences(file, text);
  for (const { file, text } of texts) {
    let lines: string[];
    try {
      const published = await client.publish(text, { slug, version, note, reason, base, dryRun });
      lines = json ? [stringifyJson({ ok: true, file, ...published })] : describeSuccess(published, dryRun);
    } catch (error) {
      if (!(error instanceof ServerError) || ![409, 422].includes(error.status)) throw error;
      process.exitCode = exitStatus.findings;
      lines = json
        ? [stringifyJson({ ok: false, file, message: error.message, detail: error.detail })]
        : describeRefusal(file, error);
    }
    const output = `${lines.join('\n')}\n`;
    process.stdout.write(json ? output : printable(output));
  }
}

export const command = withConnectionOptions(new Command('push'))
  .description("Publish contracts to a server, under each one's compatibility policy.")
  .argument('<contract...>', 'contract files, those that others refer to first; - is standard input')
  .option('--slug <slug>', "the contract's name on the server (default: made from its title)")
  .option(
    '--as <version>',
    'the version number (default: the one in the file, or else the next that the change asks for)',
  )
  .option('--note <text>', 'what changed')
  .option('--reason <text>', 'why a breaking change is needed')
  .option('--base <version>', 'refuse unless this is still the latest version')
  .option('--dry-run', 'check everything and publish nothing')
  .option('--json', 'print one line of JSON for each file')
  .action(push);
