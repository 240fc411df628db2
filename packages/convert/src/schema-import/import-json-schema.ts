import {
  detectSyntax,
  externalReferences,
  isEnvelope,
  isJsonObject,
  type JsonObject,
  objectFromEntries,
  type Path,
} from '@covenant/contract';
import { defined, objectOf, textOf, without } from '../drafting/schemas.ts';
import { rewriteSchema } from '../drafting/subschemas.ts';
import { ImportError, type Imported, type ImportSource, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { NameScope, pascalCase } from '../naming.ts';

/** A schema is a contract already. YAML keeps its text; files that refer to each other become one. */
export function importJsonSchema(sources: Sources): Imported {
  const listed = sources.find((source) => !isJsonObject(source.data));
  if (listed) throw new ImportError(`${listed.name || 'The input'} is a list, and a schema is an object.`);
  const references = new Map(sources.map((source) => [source, externalReferences(source.text)]));
  const wanted = [...references.values()].flat();
  const root = sources.find((source) => !wanted.some((reference) => answersTo(source, reference))) ?? sources[0];
  const missing = wanted.filter(
    (reference) => !reference.startsWith('contract:') && !sources.some((source) => answersTo(source, reference)),
  );
  const document = objectOf(root.data);
  if (sources.length === 1 && missing.length === 0 && detectSyntax(root.text) === 'yaml')
    return { document: root.text, losses: [] };

  const losses = new Losses();
  function link(source: ImportSource): JsonObject {
    const data = objectOf(source.data);
    const file = sources.length > 1 ? source.name : undefined;
    function relink(schema: JsonObject, path: Path): JsonObject {
      const [address = '', fragment] = textOf(schema.$ref)?.split('#') ?? [];
      if (!references.get(source)?.includes(address)) return schema;
      const target = sources.find((other) => answersTo(other, address));
      if (target) return { ...schema, $ref: [identityOf(target), fragment].filter(Boolean).join('#') };
      if (!missing.includes(address)) return schema;
      losses.add(
        { path, file },
        `${address} was not among the files, so any value is accepted here. Import them together.`,
        '$ref',
      );
      return { ...without(schema, '$ref'), 'x-unresolved-ref': schema.$ref ?? null };
    }
    const schema = objectOf(
      isEnvelope(data) ? rewriteSchema(data.schema ?? {}, ['schema'], relink) : rewriteSchema(data, [], relink),
    );
    const needsIdentity = source !== root || wanted.some((reference) => answersTo(source, reference));
    return needsIdentity
      ? { ...schema, [/draft-04/.test(String(schema.$schema)) ? 'id' : '$id']: identityOf(source) }
      : schema;
  }
  const schema = link(root);
  const home = schema.definitions || /draft-0/.test(String(schema.$schema)) ? 'definitions' : '$defs';
  const names = new NameScope({ reserved: Object.keys(objectOf(schema[home])) });
  const embedded = sources
    .filter((source) => source !== root)
    .map((source) => [names.claim(pascalCase(baseName(source.name).replace(/\..*/, ''))), link(source)] as const);
  const bundled =
    embedded.length > 0 ? { ...schema, [home]: { ...objectOf(schema[home]), ...objectFromEntries(embedded) } } : schema;
  return { document: defined({ ...(isEnvelope(document) ? document : {}), schema: bundled }), losses: losses.list };
}

function baseName(address: string): string {
  return address.slice(Math.max(address.lastIndexOf('/'), address.lastIndexOf('\\')) + 1);
}

/** An absolute address, so that it means the same from within any of the files. */
function identityOf(source: ImportSource): string {
  const { $id, id } = objectOf(source.data);
  const declared = textOf($id ?? id)?.replace(/#$/, '');
  return declared && /^[a-z][\w+.-]*:/i.test(declared)
    ? declared
    : `urn:file:${encodeURIComponent(baseName(source.name))}`;
}

function answersTo(source: ImportSource, reference: string): boolean {
  return identityOf(source) === reference || (source.name !== '' && baseName(source.name) === baseName(reference));
}
