import type { Contract, ContractOptions } from '../contract.ts';
import { isJsonObject, type JsonValue, valueAt } from '../json.ts';
import { ContractError, type Finding, type Problem } from '../problem.ts';
import { Registry } from '../references/registry.ts';
import { toDocument } from '../text/object-document.ts';
import type { ParsedDocument } from '../text/parse-document.ts';
import { buildView } from '../view/build-view.ts';
import { readRuleFile, ruleSections } from '../view/rule-files.ts';
import type { SchemaView } from '../view/schema-node.ts';
import { type Documents, locateIn } from './locate.ts';
import { keepVersionsAsText, readSections } from './sections.ts';

interface Resolved {
  readonly view: SchemaView;
  readonly documents: Documents;
  readonly options: ContractOptions;
}

// Kept beside the contract rather than on it, so that the public type holds only what will stay.
const resolved = new WeakMap<Contract, Resolved>();

/** The names of PyCharter's separate parts in a problem's `file`. */
export const partFiles = {
  coercionRules: ruleSections.coercions,
  validationRules: ruleSections.validations,
  metadata: 'metadata',
} as const;

function readParts(options: ContractOptions): Map<string, ParsedDocument> {
  const parts = new Map<string, ParsedDocument>();
  for (const [option, file] of Object.entries(partFiles)) {
    const given = options[option as keyof typeof partFiles];
    if (given !== undefined && given !== null) parts.set(file, toDocument(given, file));
  }
  return parts;
}

function shapeFindings(own: ParsedDocument, parts: ReadonlyMap<string, ParsedDocument>): Finding[] {
  const findings: Finding[] = [];
  const refuse = (msg: string, path: string[], file?: string): void => {
    findings.push({ severity: 'error', code: 'not_a_schema', msg, path, file });
  };
  const { value } = own;
  if (value === null) refuse('The contract is empty. Start with "type: object".', []);
  const isBrokenEnvelope = isJsonObject(value) && 'schema' in value && !isJsonObject(value.schema);
  if (isBrokenEnvelope && !('type' in value) && !('properties' in value)) {
    const isOdcs = value.kind === 'DataContract';
    refuse(
      isOdcs
        ? 'This is an ODCS document. Import it to get a contract.'
        : '"schema" must hold a JSON Schema, such as "type: object".',
      ['schema'],
    );
  }
  for (const [file, part] of parts)
    if (!isJsonObject(part.value)) refuse('This file must hold names with their values.', [], file);
  return findings;
}

function firstText(...values: (JsonValue | undefined)[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string' && value.trim() !== '');
}

/**
 * Reads a contract's syntax, sections and references. It does not judge keyword values or rules: the public
 * `parseContract` adds those checks.
 */
export function readContract(textOrObject: unknown, options: ContractOptions = {}): Contract {
  const own = toDocument(textOrObject);
  const parts = readParts(options);
  const documents = new Map<string | undefined, ParsedDocument>([[undefined, own], ...parts]);
  const misshapen = shapeFindings(own, parts);
  if (misshapen.length > 0) throw new ContractError(locateIn(documents, misshapen));
  const metadataFile = parts.get(partFiles.metadata);
  for (const document of metadataFile ? [own, metadataFile] : [own]) keepVersionsAsText(document);

  const registry = new Registry(own, options);
  const separateRules = (['coercions', 'validations'] as const).flatMap((kind) => {
    const file = ruleSections[kind];
    return readRuleFile(kind, parts.get(file)?.value, { path: [], file }, registry.root.value);
  });
  const { view, findings } = buildView(registry, options, separateRules);
  for (const { file, parsed } of registry.sources) documents.set(file, parsed);
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (!view || errors.length > 0) throw new ContractError(locateIn(documents, errors));

  const sections = readSections(own.value, metadataFile?.value);
  const { raw: schema, title, ref } = view.documentRoot;
  let warnings: Problem[] | undefined;
  const contract: Contract = {
    name:
      firstText(options.name, options.model, title, sections.metadata.name, ref?.title, ref?.definitionName) ??
      'Contract',
    version: firstText(sections.metadata.version, valueAt(schema, ['version'])),
    get text() {
      return own.text;
    },
    syntax: own.syntax,
    document: own.value,
    schemaPath: registry.root.path,
    schema,
    dialect: registry.root.language.dialect,
    ...sections,
    get warnings() {
      warnings ??= locateIn(documents, findings);
      return warnings;
    },
  };
  resolved.set(contract, { view, documents, options });
  return contract;
}

function resolvedOf(contract: Contract): Resolved {
  const found = resolved.get(contract);
  if (!found) throw new TypeError('Expected a contract made by parseContract. A copy of one will not do.');
  return found;
}

export function isContract(value: unknown): value is Contract {
  return resolved.has(value as Contract);
}

export function viewOf(contract: Contract): SchemaView {
  return resolvedOf(contract).view;
}

/** What makes the same contract again, in a worker or with other options. */
export function sourceOf(contract: Contract): { readonly text: string; readonly options: ContractOptions } {
  return { text: contract.text, options: resolvedOf(contract).options };
}

/** The contract's own document, or another one by its name in `file`. */
export function documentOf(contract: Contract, file?: string): ParsedDocument | undefined {
  return resolvedOf(contract).documents.get(file);
}

export function locateFindings(contract: Contract, findings: readonly Finding[]): Problem[] {
  return locateIn(resolvedOf(contract).documents, findings);
}
