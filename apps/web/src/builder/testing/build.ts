import { fromPointer, type JsonObject, type Path, parseDocument } from '@covenant/contract';
import { parseContract } from '@covenant/model';
import type { Intent } from '../changes/intent.ts';
import { makeChange } from '../changes/make-change.ts';

/** The path of a field in a bare schema: `field('a', 'b')` is `properties/a/properties/b`. */
export function field(...names: string[]): Path {
  return names.flatMap((name) => ['properties', name]);
}

export function at(pointer: string): Path {
  return fromPointer(pointer).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

/** The text after each intent in turn. */
export function build(text: string, ...intents: Intent[]): string {
  return intents.reduce((before, intent) => makeChange(parseContract(before), intent, parseContract).text, text);
}

export function built(schema: JsonObject | string, ...intents: Intent[]): JsonObject {
  return parseDocument(build(typeof schema === 'string' ? schema : JSON.stringify(schema), ...intents))
    .value as JsonObject;
}
