import { isJsonObject, type JsonValue, type Path } from '../json.ts';

export function isEnvelope(document: JsonValue): boolean {
  return (
    isJsonObject(document) && isJsonObject(document.schema) && !('type' in document) && !('properties' in document)
  );
}

export function schemaPathOf(document: JsonValue): Path {
  return isEnvelope(document) ? ['schema'] : [];
}
