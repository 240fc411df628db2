import {
  detectSyntax,
  externalReferences,
  isEnvelope,
  isJsonObject,
  type JsonObject,
  objectFromEntries,
  type Path,
  rewriteSchema,
} from '@covenant/contract';
import { defined, objectOf, textOf, without } from '../drafting/schemas.ts';
import { ImportError, type Imported, type ImportSource, type Sources } from '../importer.ts';
import { Losses } from '../losses.ts';
import { NameScope, pascalCase } from '../naming.ts';

/** A schema is a contract already. YAML keeps its text; files that refer to each other become one. */
export function importJsonSchema(sources: Sources): Imported {
  const listed = sources.find((source) => !isJsonObject(source.data));
  if (listed) throw new ImportError(`${listed.name || 'The input'} is a list, and a schema is an object.`);
  const references = new Map(sources.map((source) => [source, externalReferences(source.text)]));
  const links = [...references].flatMap(([from, addresses]) =>
    addresses.map((address) => ({ address, target: targetOf(address, from, sources) })),
  );
  const wanted = new Set(links.map(({ target }) => target));
  const root = sources.find((source) => !wanted.has(source)) ?? sources[0];
  const missing = links.flatMap(({ address, target }) => (target || address.startsWith('contract:') ? [] : address));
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
      const target = targetOf(address, source, sources);
      if (target) return { ...schema, $ref: [identityOf(target, sources), fragment].filter(Boolean).join('#') };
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
    const needsIdentity = source !== root || wanted.has(source);
    return needsIdentity
      ? { ...schema, [/draft-04/.test(String(schema.$schema)) ? 'id' : '$id']: identityOf(source, sources) }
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
function identityOf(source: ImportSource, sources: Sources): string {
  const { $id, id } = objectOf(source.data);
  const declared = textOf($id ?? id)?.replace(/#$/, '');
  if (declared && /^[a-z][\w+.-]*:/i.test(declared)) return declared;
  const name = baseName(source.name);
  const rank = sources.filter((other) => baseName(other.name) === name).indexOf(source);
  return `urn:file:${encodeURIComponent(name)}${rank > 0 ? `:${rank + 1}` : ''}`;
}

/** By its `$id`, by its path, or else by its name alone, as a browser does not tell a file's folder. */
function targetOf(address: string, from: ImportSource, sources: Sources): ImportSource | undefined {
  const steps = address.split('/').map(decoded);
  const path = pathOf([...from.name.split(/[\\/]/).slice(0, -1), ...steps]);
  const named = sources.filter(({ name }) => name !== '' && baseName(name) === steps.at(-1));
  return (
    sources.find((source) => identityOf(source, sources) === address) ??
    named.find(({ name }) => pathOf(name.split(/[\\/]/)) === path) ??
    (named.length === 1 ? named[0] : undefined)
  );
}

function pathOf(steps: readonly string[]): string {
  const kept: string[] = [];
  for (const step of steps) {
    if (step === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (step !== '.') kept.push(step);
  }
  return kept.join('/');
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return step;
  }
}
