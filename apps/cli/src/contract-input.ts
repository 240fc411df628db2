import { relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import {
  type Contract,
  ContractError,
  type ContractOptions,
  decodeText,
  type Problem,
  partFiles,
} from '@covenant/contract';
import { type Command, Option } from 'commander';
import { mostContractBytes, parseBeside, readBytes } from '../../../library/files.ts';
import { UsageError } from './exit.ts';

export interface ContractFlags {
  readonly name?: string;
  readonly model?: string;
  readonly mode?: 'strict' | 'lax';
  readonly formats?: 'assert' | 'annotate';
  readonly schemas?: readonly string[];
  readonly coercionRules?: string;
  readonly validationRules?: string;
  readonly metadata?: string;
}

const partFlags = ['coercionRules', 'validationRules', 'metadata'] as const;

/** Adds the options that say how a contract is read, apart from any that the command defines itself. */
export function withContractOptions(command: Command): Command {
  const options = [
    new Option('--name <name>', "the contract's name, in place of its title"),
    new Option('--model <name>', 'the $defs entry to use in place of the root'),
    new Option('--mode <mode>', 'lax converts values as Pydantic does').choices(['strict', 'lax']),
    new Option('--formats <use>', 'annotate stops format from being checked').choices(['assert', 'annotate']),
    new Option(
      '--schemas <uri=file>',
      'a file that $ref may reach under that address, or by its $id; repeatable',
    ).argParser((entry: string, entries: string[] = []) => [...entries, entry]),
    new Option('--coercion-rules <file>', "PyCharter's separate coercion rules"),
    new Option('--validation-rules <file>', "PyCharter's separate validation rules"),
    new Option('--metadata <file>', "PyCharter's separate metadata"),
  ];
  for (const option of options) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  }
  return command;
}

export function nameOfInput(file: string): string {
  return file === '-' ? 'standard input' : file;
}

/** The text of a contract file, or of standard input for `-`. */
export async function readInput(file: string): Promise<string> {
  return decodeText(
    file === '-' ? await buffer(process.stdin) : await readBytes(file, mostContractBytes),
    nameOfInput(file),
  );
}

async function optionsFrom(flags: ContractFlags): Promise<ContractOptions> {
  const { name, model, mode, formats } = flags;
  const parts: Record<string, string> = {};
  for (const part of partFlags) {
    const file = flags[part];
    if (file !== undefined) parts[part] = await readInput(file);
  }
  const schemas = new Map<string, string>();
  for (const entry of flags.schemas ?? []) {
    const cut = entry.lastIndexOf('=');
    schemas.set(cut < 0 ? entry : entry.slice(0, cut), await readInput(entry.slice(cut + 1)));
  }
  return { name, model, mode, formats, schemas, ...parts };
}

/** The file that a problem is in, as the user named it. */
export function fileOf(problem: Problem, contractFile: string, flags: ContractFlags): string {
  const { file } = problem;
  if (file === undefined) return nameOfInput(contractFile);
  const part = partFlags.find((flag) => partFiles[flag] === file);
  if (part) return nameOfInput(flags[part] ?? file);
  return file.startsWith('file:///') ? relative('.', fileURLToPath(file)) : file;
}

/** The form that editors and CI systems turn into a link. */
export function formatProblem(problem: Problem, contractFile: string, flags: ContractFlags): string {
  return `${fileOf(problem, contractFile, flags)}:${problem.line}:${problem.column}: ${problem.severity}: ${problem.msg}`;
}

/** Reads and parses a contract. A fault in it is thrown as a `ContractError`. */
export async function readContractFile(file: string, flags: ContractFlags): Promise<Contract> {
  // Standard input has no folder of its own, so its references start from the working one.
  return parseBeside(await readInput(file), file, await optionsFrom(flags));
}

const problemsShown = 20;

/** The same for commands that need a usable contract: a fault in it ends the call. */
export async function loadContract(file: string, flags: ContractFlags = {}): Promise<Contract> {
  try {
    return await readContractFile(file, flags);
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    const lines = error.problems.slice(0, problemsShown).map((problem) => formatProblem(problem, file, flags));
    const more = error.problems.length - lines.length;
    throw new UsageError(
      ['The contract cannot be used.', ...lines, ...(more > 0 ? [`And ${more} more.`] : [])].join('\n'),
    );
  }
}
