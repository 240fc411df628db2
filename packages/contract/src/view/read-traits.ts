import { isJsonObject, type JsonObject, type JsonValue, type Path } from '../json.ts';
import type { Traits } from './schema-node.ts';

type Reader<T> = (value: JsonValue) => T | undefined;

const text: Reader<string> = (value) => (typeof value === 'string' ? value : undefined);
const flag: Reader<boolean> = (value) => (typeof value === 'boolean' ? value : undefined);

function oneOf<const T extends string>(...choices: T[]): Reader<T> {
  return (value) => choices.find((choice) => choice === value);
}

export function namesIn(value: JsonValue): string[] {
  return [value].flat().filter((name) => typeof name === 'string');
}

function aliases(value: JsonValue): Path[] {
  return [value]
    .flat()
    .map((alias) => [alias].flat().filter((step) => typeof step === 'string' || typeof step === 'number'))
    .filter((path) => path.length > 0);
}

/** A list of names is one key, as in `x-primary-key`; a list of lists is several. */
function uniqueKeys(value: JsonValue): string[][] {
  const keys = Array.isArray(value) && value.some(Array.isArray) ? value.map(namesIn) : [namesIn(value)];
  return keys.filter((key) => key.length > 0);
}

const readers: { [Trait in keyof Traits]-?: [keyword: string, read: Reader<Traits[Trait]>] } = {
  title: ['title', text],
  description: ['description', text],
  default: ['default', (value) => value],
  examples: ['examples', (value) => (Array.isArray(value) ? value : undefined)],
  deprecated: ['deprecated', flag],
  readOnly: ['readOnly', flag],
  writeOnly: ['writeOnly', flag],
  aliases: ['x-aliases', aliases],
  serializationAlias: ['x-serialization-alias', text],
  computed: ['x-computed', text],
  freshDefault: ['x-default', oneOf('now', 'today', 'uuid')],
  exclude: ['x-exclude', flag],
  secret: ['x-secret', flag],
  onError: ['x-on-error', oneOf('omit', 'default')],
  classification: ['x-classification', oneOf('public', 'internal', 'confidential', 'pii')],
  references: ['x-references', text],
  primaryKey: ['x-primary-key', namesIn],
  uniqueKeys: ['x-unique', uniqueKeys],
  discriminator: ['discriminator', (value) => text(isJsonObject(value) ? (value.propertyName ?? null) : value)],
};

export const traitNames = Object.keys(readers) as (keyof Traits)[];

const byKeyword = new Map(traitNames.map((trait) => [readers[trait][0], trait]));

/** Values of the wrong form are left out here; the contract's check reports them. */
export function readTraits(schema: JsonObject): Traits {
  const traits: Record<string, unknown> = {};
  for (const [keyword, written] of Object.entries(schema)) {
    const trait = byKeyword.get(keyword);
    const value = trait && readers[trait][1](written);
    if (trait && value !== undefined) traits[trait] = value;
  }
  return traits;
}
