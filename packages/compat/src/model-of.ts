import { type Contract, isContract, type JsonObject } from '@covenant/contract';
import { createModel, type Model, parseContract } from '@covenant/model';

/** A contract, a model of one, or the text or object to read one from. */
export type ContractInput = Contract | Model | string | boolean | JsonObject | Readonly<Record<string, unknown>>;

export function modelOf(input: ContractInput): Model {
  const { contract, validate } = Object(input) as Partial<Model>;
  if (isContract(contract) && typeof validate === 'function') return input as Model;
  return createModel(isContract(input) ? input : parseContract(input), { engine: 'interpreted' });
}
