import type { JsonObject } from '@covenant/contract';
import { formats } from '../formats/formats.ts';

export const subschema: JsonObject = { $ref: '#/definitions/schema' };
const subschemas: JsonObject = { type: 'array', items: subschema };
const named: JsonObject = { type: 'object', additionalProperties: subschema };
const text: JsonObject = { type: 'string' };
const flag: JsonObject = { type: 'boolean' };
const number: JsonObject = { type: 'number' };
const count: JsonObject = { type: 'integer', minimum: 0 };
const list: JsonObject = { type: 'array' };
const bound: JsonObject = { type: ['number', 'boolean'] };

const typeName: JsonObject = {
  enum: ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null'],
  enumDescriptions: ['Text', 'Whole number', 'Number', 'Yes or no', 'Group of fields', 'List', 'Empty'],
};

const formatName: JsonObject = {
  anyOf: [
    {
      enum: [...formats.keys()],
      enumDescriptions: Array.from(formats.values(), ({ label, example }) => `${label}, such as ${example}`),
    },
    text,
  ],
};

// biome-ignore format: a table
const rows: readonly (readonly [name: string, help: string, schema: JsonObject])[] = [
  ['type', 'The kind of value. A list such as [string, "null"] allows several.', { anyOf: [typeName, { type: 'array', items: typeName }] }],
  ['title', 'A short name for people.', text],
  ['description', 'What the value means, for those who read the contract.', text],
  ['default', 'The value that an absent optional field gets.', {}],
  ['examples', 'Values that show what is meant. Lint checks them.', list],
  ['deprecated', 'Marks a field that is on its way out.', flag],
  ['readOnly', 'The value is set by its owner, not by those who send data.', flag],
  ['writeOnly', 'The value is sent, but never given back.', flag],
  ['enum', 'The values that are allowed.', list],
  ['const', 'The one value that is allowed.', {}],
  ['format', 'A well-known kind of text, such as date or email. It is checked.', formatName],
  ['minLength', 'The fewest characters that text may have.', count],
  ['maxLength', 'The most characters that text may have.', count],
  ['pattern', 'A regular expression that must be found in the text. Put it between ^ and $ to match all of it.', text],
  ['minimum', 'The smallest number allowed.', number],
  ['maximum', 'The largest number allowed.', number],
  ['exclusiveMinimum', 'A number must be above this.', bound],
  ['exclusiveMaximum', 'A number must be below this.', bound],
  ['multipleOf', 'A number must be a whole multiple of this: 0.01 allows cents.', number],
  ['properties', 'The fields of a group, each with its own schema.', named],
  ['required', 'The fields that must be present.', { type: 'array', items: text }],
  ['additionalProperties', 'The schema of undeclared fields. false refuses them.', subschema],
  ['patternProperties', 'Schemas for the fields whose names match a regular expression.', named],
  ['unevaluatedProperties', 'As additionalProperties, but it also knows the fields of allOf, $ref and branches.', subschema],
  ['propertyNames', 'A schema that the name of every field must meet.', subschema],
  ['minProperties', 'The fewest fields that a group may have.', count],
  ['maxProperties', 'The most fields that a group may have.', count],
  ['dependentRequired', 'For a field, the others that must be present when it is.', { type: 'object' }],
  ['dependentSchemas', 'For a field, a schema that the group must meet when it is present.', named],
  ['dependencies', 'Before 2019-09: dependentRequired and dependentSchemas in one.', { type: 'object' }],
  ['items', 'The schema of each item of a list.', { anyOf: [subschema, subschemas] }],
  ['prefixItems', 'The schemas of the first items of a list, by position.', subschemas],
  ['additionalItems', 'Before 2020-12: the schema of the items after those listed by position.', subschema],
  ['unevaluatedItems', 'The schema of the items that no other keyword has covered.', subschema],
  ['minItems', 'The fewest items that a list may have.', count],
  ['maxItems', 'The most items that a list may have.', count],
  ['uniqueItems', 'Whether the items of a list must all differ.', flag],
  ['contains', 'A schema that at least one item must meet.', subschema],
  ['minContains', 'The fewest items that must meet contains.', count],
  ['maxContains', 'The most items that may meet contains.', count],
  ['allOf', 'Schemas that must all be met. This is how one model extends another.', subschemas],
  ['anyOf', 'Schemas of which at least one must be met.', subschemas],
  ['oneOf', 'Schemas of which exactly one must be met.', subschemas],
  ['not', 'A schema that must not be met.', subschema],
  ['if', 'A condition. When it is met, then applies; otherwise else does.', subschema],
  ['then', 'The schema that applies when if is met.', subschema],
  ['else', 'The schema that applies when if is not met.', subschema],
  ['$ref', 'Uses another schema: #/$defs/Name, a file beside this one, or contract:slug@version.', text],
  ['$defs', 'Named schemas to refer to. Each can also be a model of its own.', named],
  ['definitions', 'The older name of $defs.', named],
  ['$schema', 'The dialect of JSON Schema. The default is 2020-12.', text],
  ['$id', 'The address of this schema, against which its references resolve.', text],
  ['$anchor', 'A name to refer to this schema by, as #name.', text],
  ['$dynamicAnchor', 'A name that an outer schema can fill, for generic models.', text],
  ['$dynamicRef', 'Uses the outermost schema with this $dynamicAnchor.', text],
  ['$comment', 'A note for those who edit the schema.', text],
  ['contentEncoding', 'How binary data is written in the text, such as base64. It is not checked.', text],
  ['contentMediaType', 'The media type of what the text holds. It is not checked.', text],
  ['contentSchema', 'The schema of what the text holds. It is not checked.', subschema],
];

export const standardKeywordHelp: ReadonlyMap<string, string> = new Map(rows.map(([name, help]) => [name, help]));

export function standardKeywordSchemas(): JsonObject {
  // In draft 7 a description beside a $ref is ignored.
  const described = (description: string, schema: JsonObject): JsonObject =>
    '$ref' in schema ? { description, allOf: [schema] } : { description, ...schema };
  return Object.fromEntries(rows.map(([name, help, schema]) => [name, described(help, schema)]));
}
