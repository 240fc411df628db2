import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from './exit.ts';

/** The modules that `--rules` has loaded. A thread that validates must load the same ones. */
export const loadedRuleModules: string[] = [];

/**
 * A module either imports the library and registers its rules, or exports a default function that is given
 * the two `register` functions, which also works where the library is not installed beside it.
 */
export async function loadRuleModules(files: readonly string[]): Promise<void> {
  for (const file of files) {
    const { registerCoercion, registerValidation } = await import('@covenant/model');
    try {
      const module: { default?: unknown } = await import(pathToFileURL(resolve(file)).href);
      if (typeof module.default === 'function') await module.default({ registerCoercion, registerValidation });
    } catch (error) {
      throw new UsageError(`Cannot load the rules in ${file}: ${error instanceof Error ? error.message : error}`);
    }
    loadedRuleModules.push(file);
  }
}
