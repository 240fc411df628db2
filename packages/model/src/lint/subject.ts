import {
  type Contract,
  documentOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  type Place,
  type SchemaNode,
  type SchemaView,
  valueAt,
  viewOf,
} from '@covenant/contract';
import { FieldIndex } from './field-index.ts';

/** A contract under examination. */
export interface Subject {
  readonly contract: Contract;
  readonly view: SchemaView;
  readonly fields: FieldIndex;
  writtenAt(place: Place): JsonValue | undefined;
}

export function subjectOf(contract: Contract): Subject {
  const view = viewOf(contract);
  return {
    contract,
    view,
    fields: new FieldIndex(view),
    writtenAt: ({ path, file }) => valueAt(documentOf(contract, file)?.value, path),
  };
}

export function keywordsOf({ raw }: SchemaNode): JsonObject {
  return isJsonObject(raw) ? raw : {};
}
