import { applyEdits, type DocumentEdit, ensureEnvelope, type Sample } from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';

export function add(
  { contract, source }: TaskContext,
  { name: wanted, valid, data }: Sample,
): { text: string; name: string } {
  const taken = new Set(contract.samples.map((sample) => sample.name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  const value = { name, valid, ...(source.model !== undefined && { model: source.model }), data };
  const { length } = contract.samples;
  const edit: DocumentEdit =
    length === 0
      ? { op: 'set', path: ['samples'], value: [value] }
      : { op: 'insert', path: ['samples', length], value };
  return { text: applyEdits(ensureEnvelope(contract.text), [edit]), name };
}
