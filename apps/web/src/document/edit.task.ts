import { applyEdits, type DocumentEdit } from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';

export function apply({ source }: TaskContext, edits: readonly DocumentEdit[]): { text: string } {
  return { text: applyEdits(source.text, [...edits]) };
}
