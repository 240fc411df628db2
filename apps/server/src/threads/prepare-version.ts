import {
  applyEdits,
  type Contract,
  type DocumentEdit,
  isJsonObject,
  type JsonValue,
  type Path,
  parseDocument,
  reachableFrom,
  type Syntax,
  viewOf,
} from '@covenant/contract';
import { parseContract } from '@covenant/model';
import { serverLimits } from '../limits.ts';
import type { Source } from './protocol.ts';

/** What the library shows and searches. */
export interface Facts {
  readonly name: string;
  readonly description: string | undefined;
  readonly owner: string | undefined;
  readonly tags: string[];
  readonly fields: string[];
  readonly fieldCount: number;
}

export interface PreparedVersion {
  readonly text: string;
  readonly syntax: Syntax;
  readonly declaredVersion: string | undefined;
  readonly facts: Facts;
}

interface Preparation extends Source {
  /** References as written, each with the exact version that it stands for now. */
  readonly pins: ReadonlyMap<string, string>;
  readonly version: string | undefined;
}

function* pinEdits(value: JsonValue, path: Path, pins: Preparation['pins']): Generator<DocumentEdit> {
  if (typeof value === 'string' && path.at(-1) === '$ref') {
    const [document = ''] = value.split('#');
    const exact = pins.get(document);
    if (exact) yield { op: 'set', path, value: exact + value.slice(document.length) };
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* pinEdits(item, [...path, index], pins);
  } else if (isJsonObject(value)) {
    for (const [key, item] of Object.entries(value)) yield* pinEdits(item, [...path, key], pins);
  }
}

function firstText(...values: (JsonValue | undefined)[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string' && value.trim() !== '')?.trim();
}

function factsOf(contract: Contract): Facts {
  const { metadata, ownership } = contract;
  const { documentRoot, definitions } = viewOf(contract);
  const fields = [...reachableFrom(documentRoot, ...definitions.values())].flatMap((node) => [
    ...(node.properties?.keys() ?? []),
  ]);
  const tags = typeof metadata.tags === 'string' ? metadata.tags.split(',') : metadata.tags;
  return {
    name: contract.name,
    description: firstText(metadata.description, documentRoot.description),
    owner: firstText(ownership.owner, metadata.owner, ownership.team),
    tags: Array.isArray(tags)
      ? [...new Set(tags.flatMap((tag) => firstText(typeof tag === 'number' ? String(tag) : tag) ?? []))]
      : [],
    fields: [...new Set(fields)].slice(0, serverLimits.searchedFields),
    fieldCount: fields.length,
  };
}

/** Checks a text and gives it as it will be stored: references pinned, and no number in it but its own. */
export function prepareVersion({ text, schemas, pins, version }: Preparation): PreparedVersion {
  const pinned = pins.size > 0 ? applyEdits(text, [...pinEdits(parseDocument(text).value, [], pins)]) : text;
  const contract = parseContract(pinned, { schemas });
  const contradicts = version !== undefined && contract.version !== undefined && contract.version !== version;
  const path = contract.metadata.version === undefined ? [...contract.schemaPath, 'version'] : ['metadata', 'version'];
  return {
    text: contradicts ? applyEdits(pinned, [{ op: 'set', path, value: version }]) : pinned,
    syntax: contract.syntax,
    declaredVersion: contract.version,
    facts: factsOf(contract),
  };
}
