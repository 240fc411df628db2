import type { Contract } from '@covenant/contract';
import { createModel, type Model, parseContract } from '@covenant/model';
import { sameValue } from './same-value.ts';
import type { ContractSource, LoadedContract } from './task.ts';

// Room for the text being typed, the last good one and two versions under comparison.
const capacity = 4;
const cache: { readonly source: ContractSource; readonly loaded: LoadedContract }[] = [];

function once<T>(make: () => T): () => T {
  let outcome: { value: T } | { error: unknown } | undefined;
  return () => {
    try {
      outcome ??= { value: make() };
    } catch (error) {
      outcome = { error };
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
}

function lazyContract({ text, schemas, model }: ContractSource): LoadedContract {
  const contractOnce = once(() => parseContract(text, { schemas, model }));
  // The page's CSP forbids generated code, and the contract may be someone else's.
  const modelOnce = once(() => createModel(contractOnce(), { engine: 'interpreted' }));
  return {
    get contract(): Contract {
      return contractOnce();
    },
    get model(): Model {
      return modelOnce();
    },
  };
}

export function loadContract({ text, schemas = {}, model }: ContractSource): LoadedContract {
  const source = { text, schemas, model };
  const index = cache.findIndex((entry) => sameValue(entry.source, source));
  const [entry = { source, loaded: lazyContract(source) }] = index < 0 ? [] : cache.splice(index, 1);
  cache.unshift(entry);
  cache.splice(capacity);
  return entry.loaded;
}
