import {
  type Contract,
  entriesOf,
  isEnvelope,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  printDocument,
} from '@covenant/contract';
import { defined, listOf, objectOf, textOf, unlessEmpty, without } from '../drafting/schemas.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses } from '../losses.ts';
import { snakeCase } from '../naming.ts';
import { tablesOf } from '../tables.ts';
import { type Context, writeTable } from './export-elements.ts';
import { ownershipOf } from './import-odcs.ts';
import { isOwner, membersOf, metadataKeys, ourEngine } from './vocabulary.ts';

const sectionsWithAPlace = [
  'schema',
  'metadata',
  'ownership',
  'governance_rules',
  'coercion_rules',
  'validation_rules',
  'odcs',
];

export function exportOdcs(contract: Contract, options: ExportOptions): TextExport {
  const envelope = isEnvelope(contract.document) ? objectOf(contract.document) : {};
  const residue = without(objectOf(envelope.odcs), 'apiVersion');
  const context: Context = {
    losses: new Losses(),
    imported: isJsonObject(envelope.odcs),
    open: new Set(),
    budget: 20_000,
  };
  const tables = tablesOf(contract, options.name).filter(
    ({ shape }) =>
      !context.imported || shape.title !== undefined || shape.definition !== undefined || shape.fields.length > 0,
  );
  const metadata = objectFromEntries(entriesOf(contract.metadata).filter(([key, value]) => hasPlace(key, value)));
  const ownership = objectFromEntries(
    entriesOf(contract.ownership).filter(
      ([key, value]) => ['owner', 'team', 'contact'].includes(key) && typeof value === 'string',
    ),
  );
  const sections = defined({
    metadata: unlessEmpty(without(contract.metadata, ...Object.keys(metadata), 'id', 'version')),
    ownership: unlessEmpty(without(contract.ownership, ...Object.keys(ownership))),
    governance_rules: unlessEmpty(contract.governanceRules),
    ...without(envelope, ...sectionsWithAPlace),
  });
  const document = defined({
    apiVersion: 'v3.1.0',
    kind: 'DataContract',
    id: String(contract.metadata.id ?? snakeCase(contract.name).replaceAll('_', '-')),
    name: context.imported ? undefined : contract.name,
    version: contract.version ?? '0.1.0',
    status: contract.version === undefined ? 'draft' : 'active',
    ...without(metadata, 'version', 'id'),
    description:
      metadata.description === undefined
        ? residue.description
        : { purpose: metadata.description, ...objectOf(residue.description) },
    schema: unlessEmpty(tables.map((table) => writeTable(table, context))) ?? residue.schema,
    ...without(residue, 'description', 'schema'),
    team: teamOf(ownership, residue),
    support: supportOf(textOf(ownership.contact), residue),
    customProperties: unlessEmpty(sections)
      ? [...listOf(residue.customProperties), { property: ourEngine, value: sections }]
      : residue.customProperties,
  });
  const losses = context.losses.list;
  return { text: `${headerComment(contract, losses, '#')}\n${printDocument(document, 'yaml')}`, losses };
}

function hasPlace(key: string, value: JsonValue): boolean {
  if (key === 'tags') return Array.isArray(value) && value.every((tag) => typeof tag === 'string');
  return (key === 'description' || metadataKeys.includes(key)) && typeof value === 'string';
}

function teamOf({ owner, team }: JsonObject, residue: JsonObject): JsonValue | undefined {
  const stated = ownershipOf(residue);
  if (stated.owner === owner && stated.team === team) return residue.team;
  const members = membersOf(residue.team);
  const others = members.filter((member) => member !== members.find(isOwner));
  const updated =
    stated.owner === owner
      ? members
      : [...(owner === undefined ? [] : [{ username: owner, role: 'Owner' }]), ...others];
  return unlessEmpty(defined({ ...objectOf(residue.team), name: team, members: unlessEmpty(updated) }));
}

function supportOf(contact: string | undefined, residue: JsonObject): JsonValue | undefined {
  if (ownershipOf(residue).contact === contact) return residue.support;
  const others = listOf(residue.support).slice(1);
  if (contact === undefined) return unlessEmpty(others);
  const isAddress = /^[^\s@]+@[^\s@]+$/.test(contact);
  const url = isAddress ? `mailto:${contact}` : /^https?:\/\//.test(contact) ? contact : undefined;
  return [defined({ channel: contact, tool: isAddress ? 'email' : undefined, url }), ...others];
}
