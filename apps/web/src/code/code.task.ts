import {
  documentOf,
  type JsonObject,
  jsonEqual,
  type Path,
  type Position,
  parseDocument,
  printDocument,
  type Syntax,
  toPointer,
  viewOf,
} from '@covenant/contract';
import { editorSchema } from '@covenant/model';
import type { TaskContext } from '../worker/task.ts';
import { countComments } from './comments.ts';

export function helpSchema(): JsonObject {
  return editorSchema();
}

export function positionOf({ contract }: TaskContext, path: Path): Position | undefined {
  return documentOf(contract)?.locate(path, true);
}

export function pathAt({ contract }: TaskContext, offset: number): Path {
  return documentOf(contract)?.pathAt(offset) ?? [];
}

/** Where the `$ref` at an offset leads, if that is in this text. */
export function definitionAt({ contract }: TaskContext, offset: number): Position | undefined {
  const document = documentOf(contract);
  const path = document?.pathAt(offset) ?? [];
  if (path.at(-1) !== '$ref' && path.at(-1) !== '$dynamicRef') return undefined;
  const holder = toPointer(path.slice(0, -1));
  const target = viewOf(contract).nodes.find((node) => node.file === undefined && toPointer(node.path) === holder)?.ref;
  return target && target.file === undefined ? document?.locate(target.path, true) : undefined;
}

export function commentsInText({ source }: TaskContext): number {
  return countComments(source.text);
}

export function convert({ contract }: TaskContext, syntax: Syntax): { text: string } {
  const text = printDocument(contract.document, syntax);
  if (!jsonEqual(parseDocument(text).value, contract.document)) {
    throw new Error(`The contract would not mean the same as ${syntax.toUpperCase()}, so it was left as it is.`);
  }
  return { text };
}
