import type { JsonValue } from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';

export function countSamples({ contract, source }: TaskContext): number {
  return contract.samples.filter(({ model }) => model === source.model).length;
}

/** A row on its own can pass where in its file it was a duplicate. */
export function passesAlone({ model }: TaskContext, record: JsonValue): boolean {
  return model.validate(record).ok;
}
