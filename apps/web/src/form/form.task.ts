import { generateSamples } from '@covenant/compat';
import { type Contract, formatPath, type JsonValue, stringifyJson, viewOf } from '@covenant/contract';
import type { Issue } from '@covenant/model';
import type { TaskContext } from '../worker/task.ts';
import type { Draft, FormSpec } from './controls.ts';
import { type DescribedForm, describeForm } from './describe-form.ts';
import { draftOf } from './draft-of.ts';
import { recordOf } from './record-of.ts';

export interface FormFault {
  readonly place: string;
  readonly field: string;
  readonly msg: string;
  readonly isWarning: boolean;
}

export interface FormVerdict {
  readonly ok: boolean;
  readonly record: JsonValue;
  /** The cleaned record, with secrets masked; only for a valid one. */
  readonly cleaned: string | undefined;
  readonly faults: readonly FormFault[];
}

const forms = new WeakMap<Contract, DescribedForm>();

function formOf(contract: Contract): DescribedForm {
  const form = forms.get(contract) ?? describeForm(viewOf(contract).root, contract.name);
  forms.set(contract, form);
  return form;
}

export function describe({ contract }: TaskContext): FormSpec & { readonly samples: readonly string[] } {
  const { root, controls } = formOf(contract);
  return { root, controls, samples: contract.samples.map(({ name }) => name) };
}

export function check({ contract, model }: TaskContext, draft: Draft): FormVerdict {
  const { record = null, placeFor } = recordOf(formOf(contract), draft);
  const result = model.validate(record);
  const faultsOf = (issues: readonly Issue[], isWarning: boolean): FormFault[] =>
    issues.map(({ loc, msg }) => ({ place: placeFor(loc), field: formatPath(loc), msg, isWarning }));
  return {
    ok: result.ok,
    record,
    cleaned: result.ok ? stringifyJson(model.dump(result.value), 2) : undefined,
    faults: [...faultsOf(result.ok ? [] : result.errors, false), ...faultsOf(result.warnings, true)],
  };
}

export function generate({ contract, model }: TaskContext, seed: number): Draft {
  const [sample] = generateSamples(model, { count: 1, invalid: false, seed });
  if (!sample) throw new Error('No valid record was found for this contract. Its rules may contradict each other.');
  return draftOf(formOf(contract), model, sample.data);
}

export function loadSample({ contract, model }: TaskContext, index: number): Draft {
  const data = contract.samples[index]?.data ?? null;
  // The cleaned record has the spellings that pickers need.
  const result = model.validate(data);
  return draftOf(formOf(contract), model, result.ok ? (result.value as JsonValue) : data);
}
