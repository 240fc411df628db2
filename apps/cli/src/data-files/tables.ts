import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { type Contract, nearest, shapeOf, viewOf } from '@covenant/contract';
import { type DataInput, type FileToCheck, looseKey } from '@covenant/data';
import { createModel, type Model } from '@covenant/model';
import { nameOfInput } from '../contract-input.ts';
import { UsageError } from '../exit.ts';

export function dataInputOf(path: string): DataInput {
  return path === '-' ? process.stdin : path;
}

export function refuseSharedInput(paths: readonly string[]): void {
  if (paths.filter((path) => path === '-').length > 1) throw new UsageError('Standard input can be read only once.');
}

/** `Customer=people.csv`, unless a file has that very name. */
export function splitTable(argument: string): { table: string | undefined; path: string } {
  const [, table, path] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
  return table && path && !existsSync(argument) ? { table, path } : { table: undefined, path: argument };
}

/** Gives each file its model: the table that is named for it, the one it is named after, or the contract's own. */
export function filesToCheck(
  contract: Contract,
  dataArguments: readonly string[],
): { files: FileToCheck[]; notes: string[] } {
  const { definitions, root } = viewOf(contract);
  const own = shapeOf(root).parts.find(({ definitionName }) => definitionName !== undefined)?.definitionName;
  const models = new Map<string | undefined, Model>();
  const notes: string[] = [];
  const files = dataArguments.map((argument) => {
    const { table: stated, path } = splitTable(argument);
    if (stated !== undefined && !definitions.has(stated)) {
      const suggestion = nearest(stated, [...definitions.keys()]);
      throw new UsageError(
        `The contract has no table "${stated}".${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
      );
    }
    const guessed = stated === undefined && dataArguments.length > 1 ? tableNamedBy(path, contract) : undefined;
    if (guessed !== undefined && guessed !== own)
      notes.push(`${path}: Checked as ${guessed}, which it is named after.`);
    const table = (stated ?? guessed) === own ? undefined : (stated ?? guessed);
    const model = models.get(table) ?? createModel(contract, table === undefined ? {} : { model: table });
    models.set(table, model);
    return { model, source: dataInputOf(path), name: nameOfInput(path) };
  });
  return { files, notes };
}

function tableNamedBy(path: string, contract: Contract): string | undefined {
  const stem = looseKey(basename(path).replace(/\..*$/, '')).replace(/\d+$/, '');
  const tables = [...viewOf(contract).definitions].filter(([, node]) => shapeOf(node).kind === 'object');
  return tables.map(([name]) => name).find((name) => singular(looseKey(name)) === singular(stem));
}

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/[es]+$/, '');
}
