import {
  type Contract,
  entriesOf,
  fromPointer,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  printDocument,
  rewriteSchema,
  subschemaKeywords,
  subschemaMapKeywords,
  viewOf,
} from '@covenant/contract';
import { lowerToJsonSchema } from '@covenant/model';
import { defined, objectOf, textOf, unlessEmpty, without } from '../drafting/schemas.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { NameScope, pascalCase, toAscii } from '../naming.ts';

const home = '#/components/schemas/';

export function exportOpenApi(contract: Contract, options: ExportOptions): TextExport {
  const lowered = lowerToJsonSchema(contract, { mode: options.mode });
  const { schema } = lowered;
  const dropped = new Set<string>();
  const definitions = entriesOf(objectOf(schema.$defs));
  const root = without(schema, '$defs', '$schema', '$id');
  const scope = new NameScope();
  // A root that only points at a definition needs no component of its own, unless it is asked for by name.
  const isPointer = Object.keys(root).join() === '$ref' && String(root.$ref).startsWith('#/$defs/');
  const pointedAt = isPointer ? definitionIn(String(root.$ref)) : undefined;
  const wanted = options.name ?? viewOf(contract).root.definitionName;
  const rootName =
    isPointer && (wanted ?? pointedAt) === pointedAt
      ? undefined
      : scope.claim(wanted ? componentName(wanted) : pascalCase(toAscii(contract.name)));
  const names = new Map(definitions.map(([name]) => [name, scope.claim(componentName(name))]));

  function relocate(written: JsonObject): JsonObject {
    const unsafe = Object.keys(written).filter((key) => !checksValues(key) && holdsReference(written[key]));
    for (const key of unsafe) dropped.add(key);
    const part = without(written, ...unsafe);
    const reference = textOf(part.$ref);
    if (reference === undefined) return part;
    // What was not bundled is listed as a loss, and a parser would try to fetch it.
    if (!reference.startsWith('#')) return without(part, '$ref');
    return {
      ...part,
      $ref: home + (reference === '#' ? (rootName ?? names.get(pointedAt ?? '')) : names.get(definitionIn(reference))),
    };
  }
  const components: [string, JsonValue][] = definitions.map(([name, definition]) => [
    names.get(name) ?? name,
    definition,
  ]);
  if (rootName) components.unshift([rootName, root]);
  const { owner, contact } = contract.ownership;
  const document = {
    openapi: '3.1.0',
    info: defined({
      title: contract.name,
      version: contract.version ?? '0.1.0',
      description: textOf(contract.metadata.description),
      contact: unlessEmpty(
        defined({
          name: textOf(owner),
          email: /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i.test(String(contact)) ? contact : undefined,
        }),
      ),
    }),
    paths: {},
    components: {
      schemas: objectFromEntries(components.map(([name, part]) => [name, rewriteSchema(part, [], relocate)])),
    },
  };
  const losses = [
    ...lowered.losses,
    ...[...dropped].map((key) => ({
      path: [],
      msg: `The keyword ${key} is left out where it holds a $ref, which a parser would follow. It checks nothing.`,
    })),
  ];
  return { text: `${headerComment(contract, losses, '#')}\n${printDocument(document, 'yaml')}`, losses };
}

function checksValues(keyword: string): boolean {
  return (
    subschemaKeywords.has(keyword) || subschemaMapKeywords.has(keyword) || keyword === 'const' || keyword === 'enum'
  );
}

function holdsReference(value: JsonValue | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return typeof objectOf(value).$ref === 'string' || Object.values(value).some(holdsReference);
}

function definitionIn(reference: string): string {
  return fromPointer(decodeURIComponent(reference.slice(1)))[1] ?? '';
}

function componentName(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : pascalCase(toAscii(name));
}
