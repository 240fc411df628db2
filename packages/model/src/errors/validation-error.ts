import { formatPath } from '@covenant/contract';
import type { Issue } from '../model.ts';

const errorsShown = 10;

/** What `parse` throws. The message lists places and causes, never values. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';
  readonly errors: readonly Issue[];
  readonly warnings: readonly Issue[];

  constructor(contractName: string, errors: readonly Issue[], warnings: readonly Issue[] = []) {
    const lines = errors
      .slice(0, errorsShown)
      .map(({ loc, msg }) => `  ${loc.length ? `${formatPath(loc)}: ` : ''}${msg}`);
    if (errors.length > errorsShown) lines.push(`  And ${errors.length - errorsShown} more.`);
    super([`The data does not meet ${contractName}:`, ...lines].join('\n'));
    this.errors = errors;
    this.warnings = warnings;
  }
}
