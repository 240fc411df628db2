import { outlineOf } from '../builder/outline/outline-of.ts';
import type { TaskContext } from '../worker/task.ts';
import { boxesOf } from './boxes.ts';
import type { Diagram } from './diagram.ts';
import { layOut } from './layout.ts';

export function draw({ contract }: TaskContext, expanded: readonly string[]): Diagram {
  return layOut(boxesOf(outlineOf(contract), expanded));
}
