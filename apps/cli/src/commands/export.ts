import { type ExportOptions, exportContract, exportTargets } from '@covenant/convert';
import { Command, Option } from 'commander';
import { type ContractFlags, loadContract, withContractOptions } from '../contract-input.ts';
import { deliver } from '../converting/deliver.ts';
import { UsageError } from '../exit.ts';

interface Flags extends ContractFlags {
  readonly to: string;
  readonly dialect?: ExportOptions['dialect'];
  readonly side?: ExportOptions['mode'];
  readonly out?: string;
}

function targetsWith(option: string): string[] {
  return exportTargets.filter(({ options }) => options.some(({ name }) => name === option)).map(({ id }) => id);
}

function settingOption(flags: string, option: string, description: string): Option {
  const choices = exportTargets.flatMap(({ options }) => options).find(({ name }) => name === option)?.choices ?? [];
  return new Option(flags, `${description}, for ${targetsWith(option).join(', ')}`).choices(
    choices.map(({ value }) => value),
  );
}

export const command: Command = withContractOptions(
  new Command('export')
    .description('print a contract in another format; what it loses goes to standard error')
    .argument('<contract>', 'a YAML or JSON contract; - is standard input')
    .addOption(
      new Option('--to <target>', 'the format').choices(exportTargets.map(({ id }) => id)).makeOptionMandatory(),
    )
    .option('--name <name>', 'the name of the root type, schema, class or table')
    .addOption(settingOption('--dialect <dialect>', 'dialect', 'the database (default: postgresql)'))
    .addOption(settingOption('--side <side>', 'mode', 'what is accepted (the default) or the cleaned value'))
    .option('--out <file>', 'write to this file instead'),
).action(run);

async function run(file: string, flags: Flags): Promise<void> {
  const { to, name, dialect, side, out } = flags;
  for (const [flag, option, given] of [
    ['--dialect', 'dialect', dialect],
    ['--side', 'mode', side],
  ] as const) {
    if (given && !targetsWith(option).includes(to))
      throw new UsageError(`${flag} is for ${targetsWith(option).join(', ')}, not for ${to}.`);
  }
  const result = await exportContract(await loadContract(file, flags), to, { name, dialect, mode: side });
  if (result.bytes && (out ?? '-') === '-' && process.stdout.isTTY)
    throw new UsageError(`The ${to} export is not text. Name a file with --out.`);
  const inputs = [file, flags.coercionRules, flags.validationRules, flags.metadata].filter(
    (input) => input !== undefined,
  );
  await deliver(result.text ?? result.bytes, result.losses, out, inputs);
}
