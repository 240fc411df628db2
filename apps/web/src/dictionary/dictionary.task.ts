import { type Dictionary, dictionaryOf } from '@covenant/convert/dictionary';
import type { TaskContext } from '../worker/task.ts';

export function describe({ contract }: TaskContext, _input: undefined): Dictionary {
  return dictionaryOf(contract);
}
