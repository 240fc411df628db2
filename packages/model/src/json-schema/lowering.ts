import {
  isJsonNumber,
  type JsonObject,
  type JsonValue,
  type Path,
  type Place,
  type SchemaNode,
} from '@covenant/contract';
import type { Plan } from '../plan/plan.ts';

/** Something of the contract that JSON Schema cannot say. */
export interface Loss {
  readonly path: Path;
  readonly msg: string;
}

/** What the parts of one lowering share. */
export interface Lowering {
  /** `input` describes what is accepted; `output` what `dump` gives, with its secrets revealed. */
  readonly mode: 'input' | 'output';
  readonly plan: Plan;
  /** `isTest` is set beneath `if`, `not` and `contains`, where fields are only asked about. */
  schemaOf(node: SchemaNode, isTest?: boolean): JsonValue;
  referenceTo(node: SchemaNode): string;
  lose(place: Place, msg: string, keyword?: string): void;
}

const bounds = /^(min|max|exclusive)/;

/** Adds keywords to a schema. One that it already has is tightened, or goes into `allOf`. */
export function constrain(schema: JsonObject, keywords: JsonObject): void {
  const clashing: JsonObject = {};
  for (const [keyword, value] of Object.entries(keywords)) {
    const known = schema[keyword];
    if (known === undefined || known === value) schema[keyword] = value;
    else if (!isJsonNumber(value) || !isJsonNumber(known) || !bounds.test(keyword)) clashing[keyword] = value;
    else if (/min/i.test(keyword) ? value > known : value < known) schema[keyword] = value;
  }
  if (Object.keys(clashing).length > 0) schema.allOf = [...(Array.isArray(schema.allOf) ? schema.allOf : []), clashing];
}
