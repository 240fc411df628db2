import {
  type Contract,
  entriesOf,
  inputNamesOf,
  isEnvelope,
  isJsonObject,
  type JsonValue,
  jsonEqual,
  type Path,
  type Shape,
} from '@covenant/contract';
import { objectOf, textOf, without } from '../drafting/schemas.ts';
import { type Loss, Losses } from '../losses.ts';
import { loweredLimitsOf } from '../lowered-limits.ts';
import { capitalise, NameScope, snakeCase, wordsOf } from '../naming.ts';
import { type Entry, Outline, type OutlineModel } from './outline.ts';
import { handlingInWords, rulesInWords, showValue, typeLabelOf } from './wording.ts';

export interface Fact {
  readonly label: string;
  readonly value: string;
}

export interface DictionaryField {
  /** From the model: `lines[].sku`. */
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  /** False for a line that is not a field, such as the items of a list. */
  readonly isField: boolean;
  readonly title: string | undefined;
  readonly description: string | undefined;
  readonly type: string;
  /** The anchor of the model that the type names. */
  readonly link: string | undefined;
  readonly presence: 'Required' | 'Optional' | 'Computed' | undefined;
  readonly nullable: boolean;
  readonly tags: readonly string[];
  readonly choices: readonly string[];
  readonly rules: readonly string[];
  readonly handling: readonly string[];
  readonly default: string | undefined;
  readonly examples: readonly string[];
  /** Where it is written in the contract's own text. */
  readonly source: Path | undefined;
}

export interface DictionaryModel {
  readonly name: string;
  readonly anchor: string;
  readonly description: string | undefined;
  readonly rules: readonly string[];
  readonly fields: readonly DictionaryField[];
}

/** A contract in a business reader's words, as plain data. Every rendering of the dictionary shows this. */
export interface Dictionary {
  readonly name: string;
  readonly version: string | undefined;
  readonly description: string | undefined;
  /** Ownership and metadata. */
  readonly facts: readonly Fact[];
  readonly models: readonly DictionaryModel[];
  /** Governance, and any other section of the contract. */
  readonly sections: readonly { readonly title: string; readonly facts: readonly Fact[] }[];
  readonly losses: readonly Loss[];
}

const classifications = { public: 'Public', internal: 'Internal', confidential: 'Confidential', pii: 'Personal data' };
const freshDefaults = { now: 'the current time', today: "today's date", uuid: 'a new UUID' };
const technicalSections = [
  'schema',
  'metadata',
  'ownership',
  'governance_rules',
  'coercion_rules',
  'validation_rules',
  'samples',
  'versions',
  'odcs',
];

export function dictionaryOf(contract: Contract, name?: string, outline = new Outline(contract, name)): Dictionary {
  const losses = new Losses();
  const scope = new NameScope({ separator: '-' });
  const anchors = new Map(
    outline.models.map((model) => [model, scope.claim(snakeCase(model.name).replaceAll('_', '-'))]),
  );
  const description = textOf(contract.metadata.description) ?? outline.models[0]?.shape.description;
  const models = outline.models.map((model): DictionaryModel => {
    const { shape, entries } = model;
    const whole = fieldOf({ path: '', name: '', depth: 0, shape, isAside: false }, outline, anchors, losses, true);
    const kind = shape.kind === 'object' || shape.kind === 'union' ? [] : [whole.type];
    const choices = whole.choices.length > 0 ? [`One of ${whole.choices.join(', ')}`] : [];
    return {
      name: model.name,
      anchor: anchors.get(model) ?? '',
      description: shape.description === description ? undefined : shape.description,
      rules: [...kind, ...choices, ...whole.rules, ...whole.handling],
      fields: entries.map((entry) => fieldOf(entry, outline, anchors, losses, false)),
    };
  });
  const others = isEnvelope(contract.document)
    ? entriesOf(without(objectOf(contract.document), ...technicalSections))
    : [];
  const sections = [['governance', contract.governanceRules] as const, ...others].map(([key, value]) => ({
    title: labelOf(key),
    facts: factsOf(value, isJsonObject(value) ? '' : labelOf(key)),
  }));
  return {
    name: name ?? contract.name,
    version: contract.version,
    description,
    facts: [
      ...factsOf(contract.ownership, ''),
      ...factsOf(without(contract.metadata, 'name', 'version', 'description'), ''),
    ],
    models,
    sections: sections.filter(({ facts }) => facts.length > 0),
    losses: losses.list,
  };
}

function labelOf(key: string): string {
  return (
    capitalise(
      wordsOf(key)
        .join(' ')
        .toLowerCase()
        .replace(/\b(?:pii|id|sla|url|gdpr)\b/g, (word) => word.toUpperCase()),
    ) || key
  );
}

function factsOf(value: JsonValue, label: string): Fact[] {
  const under = (key: string): string =>
    label === ''
      ? labelOf(key)
      : key === 'description'
        ? label
        : `${label}: ${labelOf(key).replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`;
  if (isJsonObject(value))
    return entriesOf(value)
      .toSorted(([a], [b]) => Number(b === 'description') - Number(a === 'description'))
      .flatMap(([key, item]) => factsOf(item, under(key)));
  if (Array.isArray(value) && value.some((item) => typeof item === 'object'))
    return value.flatMap((item, index) => factsOf(item, `${label} ${index + 1}`));
  const text = [value]
    .flat()
    .map((item) => (typeof item === 'boolean' ? (item ? 'Yes' : 'No') : String(item ?? '')))
    .join(', ');
  return text === '' ? [] : [{ label, value: text }];
}

function fieldOf(
  entry: Entry,
  outline: Outline,
  anchors: ReadonlyMap<OutlineModel, string>,
  losses: Losses,
  isModel: boolean,
): DictionaryField {
  const { path, name, depth, shape, field } = entry;
  const model = isModel ? undefined : outline.modelOf(shape);
  const linked = model ?? [shape.items, shape.values].map((held) => held && outline.modelOf(held)).find(Boolean);
  const rules = rulesInWords(shape, losses);
  const saidByModel = model ? rulesInWords(model.shape, losses) : [];
  const choices = loweredLimitsOf(shape).enum;
  const inputNames = field ? inputNamesOf(field) : [];
  const fallback = shape.freshDefault
    ? freshDefaults[shape.freshDefault]
    : shape.default === undefined || shape.default === null
      ? undefined
      : showValue(shape.default);
  const { path: source, file } = field?.node ?? shape.node;
  return {
    path,
    name,
    depth,
    isField: field !== undefined,
    title:
      shape.title && snakeCase(shape.title) !== snakeCase(name) && shape.title !== model?.shape.title
        ? shape.title
        : undefined,
    description: shape.description,
    type: typeLabelOf(shape, outline, isModel ? -1 : 0),
    link: linked && anchors.get(linked),
    presence: field && (shape.computed !== undefined ? 'Computed' : field.required ? 'Required' : 'Optional'),
    nullable: shape.nullable && shape.kind !== 'any' && shape.kind !== 'null' && shape.types !== undefined,
    tags: tagsOf(name, shape, entry.parent),
    choices: Array.isArray(choices) ? choices.filter((choice) => choice !== null).map(showValue) : [],
    rules: rules.filter((rule) => !saidByModel.includes(rule)),
    handling: handlingInWords(shape, jsonEqual(inputNames, [[name]]) ? [] : inputNames),
    default: shape.secret && fallback ? 'a secret' : fallback,
    examples: shape.secret ? [] : (shape.examples ?? []).slice(0, 3).map(showValue),
    source: file === undefined ? source : undefined,
  };
}

function tagsOf(name: string, shape: Shape, parent: Shape | undefined): string[] {
  return [
    parent?.primaryKey?.includes(name) && 'Key',
    parent?.uniqueKeys?.some((key) => jsonEqual(key, [name])) && 'Unique',
    shape.classification && classifications[shape.classification],
    shape.secret && 'Secret',
    shape.deprecated && 'Deprecated',
    shape.readOnly && 'Read only',
    shape.writeOnly && 'Write only',
  ].filter((tag) => typeof tag === 'string');
}
