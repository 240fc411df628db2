import { brokenDirections, diffContracts, diffToMarkdown, diffToText, type Policy, policies } from '@covenant/compat';
import { stringifyJson } from '@covenant/contract';
import { Command, InvalidArgumentError, Option } from 'commander';
import { type ContractFlags, loadContract, nameOfInput, withContractOptions } from '../contract-input.ts';
import { exitStatus, UsageError } from '../exit.ts';

interface DiffFlags extends ContractFlags {
  readonly require: Policy;
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly timeout?: number;
}

function readSeconds(text: string): number {
  const seconds = Number(text);
  if (!(seconds > 0 && Number.isFinite(seconds))) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return seconds;
}

async function diff(oldFile: string, newFile: string, flags: DiffFlags): Promise<void> {
  if (oldFile === '-' && newFile === '-')
    throw new UsageError('Only one of the two contracts can come from standard input.');
  const before = await loadContract(oldFile, flags);
  const after = await loadContract(newFile, flags);
  const result = diffContracts(before, after, { timeoutMs: flags.timeout && flags.timeout * 1000 });

  const sides = { before: nameOfInput(oldFile), after: nameOfInput(newFile), policy: flags.require };
  if (flags.json) process.stdout.write(`${stringifyJson(result, 2)}\n`);
  else process.stdout.write(flags.markdown ? diffToMarkdown(result, sides) : diffToText(result));

  const broken = brokenDirections(result, flags.require).map((name) => `${name} is ${result[name].verdict}`);
  if (broken.length > 0)
    process.stderr.write(`covenant: ${flags.require} compatibility is required, but ${broken.join(' and ')}.\n`);
  process.exitCode = broken.length > 0 ? exitStatus.findings : exitStatus.ok;
}

export const command: Command = withContractOptions(
  new Command('diff')
    .description('list the changes between two versions of a contract, and say whom they break')
    .argument('<old>', 'the earlier contract; - is standard input')
    .argument('<new>', 'the later contract')
    .addOption(
      new Option('--require <direction>', 'exit with 1 unless this is shown to hold')
        .choices(policies)
        .default('backward'),
    )
    .addOption(new Option('--json', 'print the result as JSON').conflicts('markdown'))
    .option('--markdown', 'print the result as Markdown, for a pull request')
    .option('--timeout <seconds>', 'what is undecided after this long is unknown (default: 5)', readSeconds),
).action(diff);
