import { formatPath, viewOf } from '@covenant/contract';
import { type Model, validateAt } from '@covenant/model';

export interface SampleRun {
  readonly name: string;
  /** Whether the sample says that it is valid. */
  readonly expected: boolean;
  readonly passed: boolean;
  /** What happened instead. */
  readonly msg?: string;
}

/** Runs the contract's own tests. */
export function runSamples(model: Model): SampleRun[] {
  const { documentRoot, definitions } = viewOf(model.contract);
  return model.contract.samples.map(({ name, valid: expected, data, model: table }) => {
    const node = table === undefined ? documentRoot : definitions.get(table);
    if (!node) return { name, expected, passed: false, msg: `There is no model named ${table}.` };
    const result = validateAt(model, node, data);
    if (result.ok === expected) return { name, expected, passed: true };
    const [issue] = result.ok ? [] : result.errors;
    const msg = issue
      ? [formatPath(issue.loc), issue.msg].filter(Boolean).join(': ')
      : 'It should fail, but it passes.';
    return { name, expected, passed: false, msg };
  });
}
