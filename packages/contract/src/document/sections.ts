import type { Contract, Sample } from '../contract.ts';
import { isJsonNumber, isJsonObject, type JsonObject, type JsonValue, type Path, valueAt } from '../json.ts';
import type { ParsedDocument } from '../text/parse-document.ts';
import { isEnvelope } from './envelope.ts';

function objectOrEmpty(value: JsonValue | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

/** `version: 1.10` is a version, not the number 1.1, so it is given back the text that was written. */
export function keepVersionsAsText(parsed: ParsedDocument): void {
  const listed = Object.keys(objectOrEmpty(valueAt(parsed.value, ['versions'])));
  const paths: Path[] = [
    ['version'],
    ['schema', 'version'],
    ['metadata', 'version'],
    ...listed.map((key) => ['versions', key]),
  ];
  for (const path of paths) {
    const parent = valueAt(parsed.value, path.slice(0, -1));
    const value = valueAt(parsed.value, path);
    if (!isJsonObject(parent) || !isJsonNumber(value)) continue;
    const { start, end } = parsed.locate(path);
    const written = parsed.text.slice(start, end);
    parent[String(path.at(-1))] = Number(written) === value ? written : String(value);
  }
}

function readSamples(written: JsonValue | undefined): Sample[] {
  return (Array.isArray(written) ? written : []).map((entry, index) => {
    const { name, valid, data = null, model } = objectOrEmpty(entry);
    return {
      name: typeof name === 'string' || isJsonNumber(name) ? String(name) : `Sample ${index + 1}`,
      valid: valid !== false,
      data,
      ...(typeof model === 'string' && { model }),
    };
  });
}

export type Sections = Pick<Contract, 'metadata' | 'ownership' | 'governanceRules' | 'samples'>;

/** The envelope's sections, with PyCharter's flat metadata file sorted into them. */
export function readSections(document: JsonValue, metadataFile: JsonValue | undefined): Sections {
  const envelope = isEnvelope(document) ? objectOrEmpty(document) : {};
  const { owner, team, contact, ownership, governance_rules, metadata, ...rest } = objectOrEmpty(metadataFile);
  const owners = Object.entries({ owner, team, contact }).filter(
    (entry): entry is [string, JsonValue] => entry[1] !== undefined,
  );
  return {
    metadata: { ...objectOrEmpty(envelope.metadata), ...objectOrEmpty(metadata), ...rest },
    ownership: { ...objectOrEmpty(envelope.ownership), ...objectOrEmpty(ownership), ...Object.fromEntries(owners) },
    governanceRules: { ...objectOrEmpty(envelope.governance_rules), ...objectOrEmpty(governance_rules) },
    samples: readSamples(envelope.samples),
  };
}
