import { ContractError, type Problem, stringifyJson } from '@covenant/contract';
import { lintContract } from '@covenant/model';
import { Command } from 'commander';
import {
  type ContractFlags,
  fileOf,
  formatProblem,
  nameOfInput,
  readContractFile,
  withContractOptions,
} from '../contract-input.ts';
import { exitStatus } from '../exit.ts';

interface LintFlags extends ContractFlags {
  readonly json?: boolean;
  readonly allowWarnings?: boolean;
}

interface Outcome {
  readonly problems: readonly Problem[];
  readonly samples: number;
}

async function lintFile(file: string, flags: LintFlags): Promise<Outcome> {
  try {
    const contract = await readContractFile(file, flags);
    return { problems: lintContract(contract), samples: contract.samples.length };
  } catch (error) {
    if (error instanceof ContractError) return { problems: error.problems, samples: 0 };
    throw error;
  }
}

function describe(file: string, { problems, samples }: Outcome, flags: LintFlags): string {
  if (problems.length > 0)
    return problems.map((problem) => `${formatProblem(problem, file, flags)} [${problem.code}]\n`).join('');
  const tested =
    samples === 0 ? '' : `; ${samples === 1 ? 'its sample behaves' : `all ${samples} samples behave`} as stated`;
  return `${nameOfInput(file)}: no problems${tested}\n`;
}

async function lint(files: string[], flags: LintFlags): Promise<void> {
  const found: Problem[] = [];
  let unreadable = 0;
  for (const file of files) {
    try {
      const outcome = await lintFile(file, flags);
      for (const problem of outcome.problems) found.push({ ...problem, file: fileOf(problem, file, flags) });
      if (!flags.json) process.stdout.write(describe(file, outcome, flags));
    } catch (error) {
      // One missing file must not hide the problems of the others.
      process.stderr.write(`covenant: ${error instanceof Error ? error.message : error}\n`);
      unreadable++;
    }
  }
  const hasFindings = found.some(({ severity }) => severity === 'error' || !flags.allowWarnings);
  if (flags.json)
    process.stdout.write(`${stringifyJson({ ok: !hasFindings && unreadable === 0, problems: found }, 2)}\n`);
  process.exitCode = unreadable > 0 ? exitStatus.usage : hasFindings ? exitStatus.findings : exitStatus.ok;
}

export const command: Command = withContractOptions(
  new Command('lint')
    .description('list the problems of contracts, and run their samples')
    .argument('<contract...>', 'YAML or JSON files; - is standard input')
    .option('--json', 'print the problems as JSON')
    .option('--allow-warnings', 'exit with 0 when there are only warnings'),
).action(lint);
