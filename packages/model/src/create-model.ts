import { type Contract, type ContractOptions, sourceOf } from '@covenant/contract';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { checkOption, checkOptionNames } from './check-option.ts';
import { type Cleaner, compile, unsure } from './compiled/compile.ts';
import { assign } from './engine/assign.ts';
import { startRun } from './engine/run.ts';
import { readJsonInput, recordOfStrings } from './engine/text-input.ts';
import { noIssues, refusedWith, validateSite } from './engine/validate.ts';
import { ValidationError } from './errors/validation-error.ts';
import { lowerToJsonSchema } from './json-schema/lower.ts';
import type { Model, ModelOptions, ValidateOptions, ValidationResult } from './model.ts';
import { dump } from './output/dump.ts';
import { parseContract } from './parse-contract.ts';
import { Plan, type PlanMode } from './plan/plan.ts';

const plans = new WeakMap<object, Plan>();
const compiledModels = new WeakSet<object>();

export function planOf(model: Model): Plan {
  const plan = plans.get(model);
  if (!plan) throw new TypeError('Expected a model made by createModel.');
  return plan;
}

/** Whether code may be generated from the model's contract. */
export function isCompiled(model: Model): boolean {
  return compiledModels.has(model);
}

/** The contract as read with these options, where they differ from those that it was read with. */
function withOptions(contract: Contract, { engine, ...options }: ModelOptions): Contract {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  if (given.length === 0) return contract;
  const { text, options: before } = sourceOf(contract);
  const isSame = given.every(([name, value]) => before[name as keyof ContractOptions] === value);
  return isSame ? contract : parseContract(text, { ...before, ...Object.fromEntries(given) });
}

type Validator = (data: unknown, context: unknown) => ValidationResult;

function validatorOf(plan: Plan, compiles: boolean): Validator {
  let isPending = compiles;
  let clean: Cleaner | undefined;
  return (data, context) => {
    if (isPending) {
      isPending = false;
      clean = compile(plan);
    }
    const value = clean ? clean(data) : unsure;
    if (value !== unsure) return { ok: true, value, warnings: noIssues };
    return validateSite(plan.root, data, startRun(context));
  };
}

function modeOf({ mode }: ValidateOptions = {}): PlanMode {
  checkOption('mode', mode);
  return mode ?? 'declared';
}

export function createModel<T = unknown>(source: Contract, options: ModelOptions = {}): Model<T> {
  checkOption('engine', options.engine);
  const contract = withOptions(source, options);
  const plan = new Plan(contract);

  const compiles = options.engine !== 'interpreted';
  const declared = validatorOf(plan, compiles);
  const others = new Map<PlanMode, Validator>();

  function inMode(mode: PlanMode): Validator {
    const validator = others.get(mode) ?? validatorOf(plan.inMode(mode), compiles && mode !== 'strings');
    others.set(mode, validator);
    return validator;
  }

  function validate(data: unknown, given?: ValidateOptions): ValidationResult<T> {
    return (given?.mode ? inMode(modeOf(given)) : declared)(data, given?.context) as ValidationResult<T>;
  }

  const model: Model<T> = {
    contract,
    validate,
    parse(data, given) {
      const result = validate(data, given);
      if (!result.ok) throw new ValidationError(contract.name, result.errors, result.warnings);
      return result.value;
    },
    validateJson(text, given) {
      const read = readJsonInput(text);
      return 'fault' in read ? refusedWith(plan.root, read.fault) : validate(read.data, given);
    },
    validateStrings: (record, given) =>
      inMode('strings')(recordOfStrings(record), given?.context) as ValidationResult<T>,
    validateBatch(rows, given) {
      // `Array.from` takes one record for no rows, and then nothing would seem to be wrong.
      if (typeof rows !== 'object' || !rows?.[Symbol.iterator])
        throw new TypeError('validateBatch takes a list of rows.');
      return Array.from(rows, (row) => validate(row, given));
    },
    assign: (value, changes, given) =>
      assign(plan.inMode(modeOf(given)).root, value, changes, given?.context) as ValidationResult<T>,
    dump(value, given = {}) {
      checkOptionNames('dump', given);
      return dump(plan.root, value, given);
    },
    toJsonSchema: (given) => lowerToJsonSchema(contract, given).schema,
    '~standard': {
      version: 1,
      vendor: 'covenant',
      validate: (data) => toStandardResult(validate(data)),
    },
  };
  plans.set(model, plan);
  if (compiles) compiledModels.add(model);
  return model;
}

function toStandardResult<T>(result: ValidationResult<T>): StandardSchemaV1.Result<T> {
  if (result.ok) return { value: result.value };
  return { issues: result.errors.map(({ msg, loc }) => ({ message: msg, path: loc })) };
}

export function fromObject<T = unknown>(document: unknown, options: ModelOptions = {}): Model<T> {
  const { engine, ...rest } = options;
  return createModel(parseContract(document, rest), { engine });
}

export function fromText<T = unknown>(text: string, options: ModelOptions = {}): Model<T> {
  if (typeof text !== 'string') throw new TypeError('fromText takes YAML or JSON text. For an object, use fromObject.');
  return fromObject(text, options);
}
