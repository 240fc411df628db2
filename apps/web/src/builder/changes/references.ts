import {
  fromPointer,
  isJsonObject,
  type JsonObject,
  type Path,
  toPointer,
  writtenSubschemas,
} from '@covenant/contract';
import { type Draft, samePath, startsWith } from './draft.ts';

/** A `$ref`, or an entry of a discriminator's `mapping`, that points into this document. */
export interface PointerReference {
  readonly at: Path;
  readonly target: Path;
  /** The schema that its pointer starts from, and the text before the `#`. */
  readonly base: Path;
  readonly address: string;
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

export function referenceTo(target: Path, base: Path): string {
  return `#${toPointer(target.slice(base.length)).replace(/[^\w\-.~!$&'()*+,;=:@/?]/gu, encodeURIComponent)}`;
}

function addressOf(schema: JsonObject): string | undefined {
  const id = schema.$id ?? schema.id;
  return typeof id === 'string' ? id.replace(/#.*/, '') || undefined : undefined;
}

/** Read from the draft rather than the view, so that it is right between the steps of one change. */
export function pointerReferences(draft: Draft): PointerReference[] {
  const written: { at: Path; text: string; base: Path }[] = [];
  const resources: [address: string, path: Path][] = [];
  function visit(schema: JsonObject, path: Path, outer: Path): void {
    const address = addressOf(schema);
    const base = address ? path : outer;
    if (address) resources.push([address, path]);
    if (typeof schema.$ref === 'string') written.push({ at: [...path, '$ref'], text: schema.$ref, base });
    const mapping = isJsonObject(schema.discriminator) ? schema.discriminator.mapping : undefined;
    for (const [tag, text] of isJsonObject(mapping) ? Object.entries(mapping) : []) {
      if (typeof text === 'string') written.push({ at: [...path, 'discriminator', 'mapping', tag], text, base });
    }
    for (const [steps, subschema] of writtenSubschemas(schema)) visit(subschema, [...path, ...steps], base);
  }
  const { schemaPath } = draft.contract;
  visit(draft.object(schemaPath), schemaPath, schemaPath);
  return written.flatMap(({ at, text, base: own }) => {
    const [, address, fragment = ''] = /^([^#]*)#(\/.*)?$/s.exec(text) ?? [];
    const base = address ? resources.find(([id]) => id === address || id.endsWith(`/${address}`))?.[1] : own;
    return address === undefined || !base
      ? []
      : [{ at, base, address, target: [...base, ...fromPointer(decoded(fragment))] }];
  });
}

/** Call before the schemas move. `relocate` gives a place's new path, or `undefined` where it stays. */
export function followReferences(draft: Draft, relocate: (target: Path) => Path | undefined): void {
  for (const { at, target, base, address } of pointerReferences(draft)) {
    const moved = relocate(target);
    if (moved && !samePath(moved, target)) draft.set(at, address + referenceTo(moved, relocate(base) ?? base));
  }
}

export function followMove(draft: Draft, from: Path, to: Path): void {
  followReferences(draft, (target) => (startsWith(target, from) ? [...to, ...target.slice(from.length)] : undefined));
}

/** Call before a list of schemas is reordered. `order` has the old index of each new position. */
export function followReorder(draft: Draft, list: Path, order: readonly number[]): void {
  followReferences(draft, (target) => {
    const index = startsWith(target, list) ? order.indexOf(Number(target[list.length])) : -1;
    return index < 0 ? undefined : target.with(list.length, index);
  });
}

/** The text of a new `$ref` at a place. Beneath an `$id` of its own, `#` no longer means the root. */
export function referenceFrom(draft: Draft, from: Path, target: Path): string {
  const { schemaPath } = draft.contract;
  const holders = from.map((_, index) => from.slice(0, index + 1)).filter((path) => path.length > schemaPath.length);
  const resource = holders.findLast((path) => draft.findNode(path) && addressOf(draft.object(path)));
  if (!resource || startsWith(target, resource)) return referenceTo(target, resource ?? schemaPath);
  const address = addressOf(draft.object(schemaPath));
  if (!address)
    throw new Error(
      'This part has an $id of its own, so it can refer to the rest only once the contract has an $id too.',
    );
  return address + referenceTo(target, schemaPath);
}
