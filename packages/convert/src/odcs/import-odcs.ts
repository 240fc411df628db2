import { isJsonObject, type JsonObject, objectFromEntries } from '@covenant/contract';
import { defined, listOf, objectOf, schemaOfTables, textOf, unlessEmpty, without } from '../drafting/schemas.ts';
import { versionText } from '../drafting/version-text.ts';
import { ImportError, type Imported, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { namedElement, schemaOfTable } from './import-elements.ts';
import { isOwner, membersOf, metadataKeys, ourEngine } from './vocabulary.ts';

export function importOdcs([{ data, text }]: Sources): Imported {
  const source = objectOf(data);
  if (!/^v?3\./.test(String(source.apiVersion))) {
    const found = source.apiVersion === undefined ? 'has no apiVersion' : `is of version ${source.apiVersion}`;
    throw new ImportError(`This ODCS contract ${found}. Versions 3.0 and 3.1 can be imported.`);
  }
  if (source.schema !== undefined && source.schema !== null && !Array.isArray(source.schema))
    throw new ImportError('schema: In ODCS this is a list of tables.');
  const losses = new Losses();
  const tables = listOf(source.schema).map((value, index) => {
    const table = namedElement(value, ['schema', index]);
    return [table.name, schemaOfTable(table, ['schema', index], losses)] as const;
  });
  const { purpose, ...description } = objectOf(source.description);
  const custom = listOf(source.customProperties);
  const ours = custom.find((entry) => objectOf(entry).property === ourEngine);
  const sections = objectOf(objectOf(ours).value);
  const metadata = defined({
    ...objectFromEntries(
      metadataKeys.flatMap((key) => (source[key] === undefined ? [] : [[key, source[key]] as const])),
    ),
    version: versionText(source.version, text),
    description: textOf(source.description) ?? purpose,
    ...objectOf(sections.metadata),
  });
  const residue = defined({
    ...without(source, ...metadataKeys, 'kind', 'apiVersion'),
    schema: tables.length > 0 ? undefined : source.schema,
    description:
      purpose === undefined && isJsonObject(source.description) ? source.description : unlessEmpty(description),
    customProperties: ours ? unlessEmpty(custom.filter((entry) => entry !== ours)) : source.customProperties,
  });
  const document = defined({
    schema: schemaOfTables(tables),
    metadata,
    ownership: unlessEmpty({ ...ownershipOf(source), ...objectOf(sections.ownership) }),
    ...without(sections, 'metadata', 'ownership'),
    odcs: { apiVersion: source.apiVersion ?? null, ...residue },
  });
  return { document, losses: losses.list };
}

export function ownershipOf({ team, support }: JsonObject): JsonObject {
  const channel = objectOf(listOf(support)[0]);
  return defined({
    owner: membersOf(team).find(isOwner)?.username,
    team: objectOf(team).name,
    contact: textOf(channel.url)?.replace(/^mailto:/, '') ?? channel.channel,
  });
}
