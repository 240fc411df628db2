import type { ContractOptions, Dialect } from '../contract.ts';
import { judgeDialect } from '../dialects/judge-dialect.ts';
import { isAtLeast } from '../dialects/keywords.ts';
import { hidesSiblings, type Language } from '../dialects/level.ts';
import { dialectOfUri, dialectPublishing, metaSchemaOf } from '../dialects/meta-schemas.ts';
import { writtenSubschemas } from '../dialects/subschemas.ts';
import { schemaPathOf } from '../document/envelope.ts';
import { fromPointer, isJsonObject, type JsonObject, valueAt } from '../json.ts';
import type { Finding } from '../problem.ts';
import { toDocument } from '../text/object-document.ts';
import type { ParsedDocument } from '../text/parse-document.ts';
import { Location, type Resource, type Source } from './location.ts';
import { defaultBaseUri, resolveUri, splitReference } from './uri.ts';

function newResource(uri: string): Resource {
  return { uri, anchors: new Map(), dynamicAnchors: new Map() };
}

/** The schemas that one contract can reach, by address. Other documents are read when first named. */
export class Registry {
  readonly root: Location;
  readonly sources: Source[] = [];
  readonly findings: Finding[] = [];
  /** Every reference that is written in the contract's own document. */
  readonly ownReferences: { readonly from: Location; readonly reference: string }[] = [];
  private readonly roots = new Map<string, Location>();
  private readonly sourceRoots = new Map<Source, Location>();
  private readonly unread = new Map<string, { readonly name: string; readonly content: unknown }>();

  constructor(parsed: ParsedDocument, options: ContractOptions) {
    const uri = resolveUri(options.baseUri ?? '', defaultBaseUri);
    const given = options.schemas instanceof Map ? [...options.schemas] : Object.entries(options.schemas ?? {});
    for (const [name, content] of given) this.unread.set(resolveUri(name, uri), { name, content });
    this.root = this.add({ parsed, uri, file: undefined }, options.dialect ?? '2020-12');
  }

  isSourceRoot(location: Location): boolean {
    return this.sourceRoots.get(location.source) === location;
  }

  /** The root of the schema that a reference's document part names. */
  findDocument(document: string, from: Location): Location | undefined {
    const { dialect } = from.language;
    const uri = resolveUri(document, from.resource.uri);
    // Files beside a contract are found there even when its `$id` is a web address.
    const found = this.load(uri, dialect) ?? this.load(resolveUri(document, from.source.uri), dialect);
    if (found) return found;
    // A given document may declare the address as its `$id`, or embed a schema that does.
    for (const other of [...this.unread.keys()]) this.load(other, dialect);
    return this.roots.get(uri);
  }

  resolve(reference: string, from: Location): Location | undefined {
    const [document, fragment] = splitReference(reference);
    const root = this.findDocument(document, from);
    if (!root || fragment === '') return root;
    return fragment.startsWith('/') ? root.at(fromPointer(fragment)) : root.resource.anchors.get(fragment);
  }

  private load(uri: string, dialect: Dialect): Location | undefined {
    const known = this.roots.get(uri);
    if (known) return known;
    const given = this.unread.get(uri);
    if (given) {
      this.unread.delete(uri);
      return this.add({ parsed: toDocument(given.content, given.name), uri, file: given.name }, dialect);
    }
    const official = dialectPublishing(uri);
    if (!official) return undefined;
    const isWhole = dialectOfUri(uri) !== undefined;
    const wholeUri = isWhole ? uri : resolveUri('../schema', uri);
    if (!this.roots.has(wholeUri))
      this.add({ parsed: toDocument(metaSchemaOf(official)), uri: wholeUri, file: wholeUri }, official);
    return this.roots.get(uri);
  }

  private add(source: Source, dialect: Dialect): Location {
    const path = schemaPathOf(source.parsed.value);
    const value = valueAt(source.parsed.value, path) ?? null;
    const root = new Location(source, path, value, newResource(source.uri), { dialect, validates: true });
    this.sources.push(source);
    this.sourceRoots.set(source, root);
    this.roots.set(source.uri, root);
    if (isJsonObject(value)) this.index(root, value, true);
    return root;
  }

  private index(location: Location, schema: JsonObject, isRoot: boolean): void {
    if (typeof schema.$schema === 'string' && (isRoot || typeof schema.$id === 'string')) {
      location.language = this.languageOf(schema.$schema, location, schema);
    }
    this.indexIdentifiers(location, schema, isRoot);
    if (location.source.file === undefined) {
      for (const reference of [schema.$ref, schema.$dynamicRef]) {
        if (typeof reference === 'string') this.ownReferences.push({ from: location, reference });
      }
    }
    for (const [steps, subschema] of writtenSubschemas(schema)) {
      const child = location.at(steps);
      if (child) this.index(child, subschema, false);
    }
  }

  private indexIdentifiers(location: Location, schema: JsonObject, isRoot: boolean): void {
    const { dialect } = location.language;
    const id = dialect === 'draft-04' ? (schema.id ?? schema.$id) : schema.$id;
    let startsResource = isRoot;
    if (typeof id === 'string' && (isRoot || !hidesSiblings(schema, dialect))) {
      const uri = resolveUri(id, location.resource.uri);
      if (uri !== location.resource.uri) {
        location.resource = newResource(uri);
        startsResource = true;
        if (!this.roots.has(uri)) this.roots.set(uri, location);
      }
      const [, anchor] = splitReference(id);
      if (anchor) location.resource.anchors.set(anchor, location);
    }
    if (!isAtLeast(dialect, '2019-09')) return;
    const { anchors, dynamicAnchors } = location.resource;
    if (typeof schema.$anchor === 'string') anchors.set(schema.$anchor, location);
    if (dialect === '2019-09' && schema.$recursiveAnchor === true && startsResource) dynamicAnchors.set('', location);
    if (dialect === '2020-12' && typeof schema.$dynamicAnchor === 'string') {
      anchors.set(schema.$dynamicAnchor, location);
      dynamicAnchors.set(schema.$dynamicAnchor, location);
    }
  }

  private languageOf(declared: string, location: Location, schema: JsonObject): Language {
    const official = dialectOfUri(declared);
    if (official) return { dialect: official, validates: true };
    const custom = this.load(resolveUri(declared, location.source.uri), location.language.dialect);
    if (custom && custom !== location && isJsonObject(custom.value)) {
      const { $vocabulary } = custom.value;
      const validates =
        !isJsonObject($vocabulary) || Object.keys($vocabulary).some((uri) => uri.endsWith('/validation'));
      return { dialect: custom.language.dialect, validates };
    }
    const dialect = judgeDialect(schema);
    this.findings.push({
      severity: 'warning',
      code: 'unknown_dialect',
      msg: `This is not a known JSON Schema dialect. By its keywords the schema is read as ${dialect}.`,
      path: [...location.path, '$schema'],
      file: location.source.file,
    });
    return { dialect, validates: true };
  }
}
