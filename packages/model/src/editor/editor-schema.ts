import { isJsonObject, type JsonObject, type JsonValue } from '@covenant/contract';
import { coercions, validations } from '../rules/registry.ts';
import type { RuleDefinition } from '../rules/rule.ts';
import { configSettings } from './config-settings.ts';
import { checkKeys, extensionKeywords, listedRuleKeys, optionKeysOf, sampleKeys } from './extension-keywords.ts';
import { standardKeywordSchemas, subschema } from './standard-keywords.ts';
import type { KeyForm } from './value-forms.ts';

function objectOf(keys: readonly KeyForm[]): JsonObject {
  return {
    type: 'object',
    properties: Object.fromEntries(keys.map(({ name, description, form }) => [name, { description, ...form.schema }])),
    required: keys.filter(({ required }) => required).map(({ name }) => name),
  };
}

/** In a snippet's body `$` starts a tab stop. */
function snippetBody(value: JsonValue): JsonValue {
  if (typeof value === 'string') return value.replaceAll('$', '\\$');
  if (Array.isArray(value)) return value.map(snippetBody);
  return isJsonObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snippetBody(item)]))
    : value;
}

/** The options that a rule needs, with believable values; all of them where it needs at least one. */
export function exampleOptionsOf(rule: RuleDefinition): JsonObject {
  const examplesOf = (all: boolean): JsonObject =>
    Object.fromEntries(
      rule.options.filter(({ required }) => all || required).map(({ name, example }) => [name, example]),
    );
  return examplesOf(rule.problem?.(examplesOf(false)) !== undefined);
}

function helpOf({ label, description }: RuleDefinition): string {
  return `${label}. ${description}`;
}

function coercionSchema(): JsonObject {
  const all = coercions();
  const name: JsonObject = {
    anyOf: [{ enum: all.map((rule) => rule.name), enumDescriptions: all.map(helpOf) }, { type: 'string' }],
  };
  const withOptions = all.filter(({ options }) => options.length > 0);
  const configured: JsonObject = {
    type: 'object',
    properties: { name: { description: 'The coercion.', ...name } },
    allOf: withOptions.map((rule) => ({
      if: { properties: { name: { const: rule.name } }, required: ['name'] },
      then: objectOf(optionKeysOf(rule)),
    })),
    defaultSnippets: withOptions.map((rule) => ({
      label: `${rule.name} with options`,
      description: helpOf(rule),
      body: snippetBody({
        name: rule.name,
        ...Object.fromEntries(rule.options.map((option) => [option.name, option.example])),
      }),
    })),
  };
  return { anyOf: [name, configured, { type: 'array', items: { anyOf: [name, configured] } }, { type: 'null' }] };
}

function validationsSchema(): JsonObject {
  const schemaOf = (rule: RuleDefinition): JsonObject => {
    const options = exampleOptionsOf(rule);
    return {
      ...objectOf(optionKeysOf(rule)),
      type: ['object', 'null'],
      description: helpOf(rule),
      defaultSnippets: [{ label: rule.label, body: Object.keys(options).length > 0 ? snippetBody(options) : null }],
    };
  };
  return {
    type: ['object', 'null'],
    properties: Object.fromEntries(validations().map((rule) => [rule.name, schemaOf(rule)])),
  };
}

function extensionSchemas(): JsonObject {
  const detailed: Readonly<Record<string, JsonObject>> = {
    'x-checks': { items: objectOf(checkKeys) },
    'x-validators': { items: objectOf(listedRuleKeys) },
    'x-config': objectOf(configSettings),
  };
  return Object.fromEntries(
    extensionKeywords.map(({ name, label, description, form, example }) => [
      name,
      {
        description,
        ...form.schema,
        ...detailed[name],
        ...(typeof example === 'object' && { defaultSnippets: [{ label, body: snippetBody(example) }] }),
      },
    ]),
  );
}

function section(description: string, keys: Readonly<Record<string, string>>): JsonObject {
  return {
    description,
    properties: Object.fromEntries(Object.entries(keys).map(([name, help]) => [name, { description: help }])),
  };
}

function ruleSection(description: string, entry: JsonObject): JsonObject {
  return {
    description,
    properties: { version: {}, description: {}, rules: { additionalProperties: entry } },
    additionalProperties: entry,
  };
}

const coercion = { $ref: '#/definitions/coercion' };
const validationSet = { $ref: '#/definitions/validations' };

export const envelopeSections: JsonObject = {
  schema: { description: 'What the data must look like, as JSON Schema with rules.', allOf: [subschema] },
  metadata: section('About the contract.', {
    name: 'The name of the contract, where the schema has no title.',
    version: 'Its version, such as 1.2.0.',
    description: 'What the data is, and what one record stands for.',
    tags: 'Words to find the contract by.',
  }),
  ownership: section('Who answers for the data.', {
    owner: 'The person or group that decides on changes.',
    team: 'The team that runs it.',
    contact: 'Where to send questions.',
  }),
  governance_rules: section('Retention, access and other policies. They are kept, not checked.', {}),
  samples: { description: "The contract's own tests, which lint runs.", type: 'array', items: objectOf(sampleKeys) },
  coercion_rules: ruleSection('Coercions by dotted field path. They replace those of the field.', coercion),
  validation_rules: ruleSection('Validations by dotted field path. They replace those of the field.', validationSet),
};

/** A draft 7 schema of a contract document, for completion and hover. Markers come from the contract's own checks. */
export function editorSchema(): JsonObject {
  const isBare: JsonObject = { anyOf: [{ required: ['type'] }, { required: ['properties'] }, { type: 'boolean' }] };
  const envelope = { properties: envelopeSections };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    if: isBare,
    then: subschema,
    // Until the document shows which it is, the keys of both are offered.
    else: { if: { required: ['schema'] }, then: envelope, else: { allOf: [envelope, subschema] } },
    definitions: {
      coercion: coercionSchema(),
      validations: validationsSchema(),
      schema: {
        type: ['object', 'boolean'],
        properties: {
          ...standardKeywordSchemas(),
          coercion: {
            description: 'Clean-up steps that run before the checks: a name, a name with options, or a list of them.',
            allOf: [coercion],
          },
          validations: {
            description: 'Rules that run after the standard keywords, each as name: options.',
            allOf: [validationSet],
          },
          ...extensionSchemas(),
        },
      },
    },
  };
}
