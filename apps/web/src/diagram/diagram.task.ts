import { outlineOf } from '../builder/outline/outline-of.ts';
import type { TaskContext } from '../worker/task.ts';
import { boxesOf, type DiagramView } from './boxes.ts';
import type { Diagram } from './diagram.ts';
import { layOut } from './layout.ts';

export function draw({ contract }: TaskContext, view: DiagramView): Diagram {
  return layOut(boxesOf(outlineOf(contract), view));
}
