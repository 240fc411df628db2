import {
  type Contract,
  dialectUris,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  type SchemaNode,
} from '@covenant/contract';
import { Plan } from '../plan/plan.ts';
import { closerOf } from './closing.ts';
import { lowerFields } from './fields.ts';
import { standardKeywords } from './keywords.ts';
import type { Loss, Lowering } from './lowering.ts';
import { lowerRules } from './rules.ts';

export interface LoweredSchema {
  readonly schema: JsonObject;
  readonly losses: Loss[];
}

/** A contract as one plain 2020-12 document: every reference leads to `#` or into its `$defs`. */
export function lowerToJsonSchema(
  contract: Contract,
  { mode = 'input' }: { readonly mode?: 'input' | 'output' | undefined } = {},
): LoweredSchema {
  const plan = new Plan(contract);
  const { root, definitions } = plan.view;
  const names = new Map([...definitions].filter(([, node]) => node !== root).map(([name, node]) => [node, name]));
  const taken = new Set(definitions.keys());
  const losses = new Map<string, Loss>();
  const close = closerOf({ plan, mode });

  const lowering: Lowering = {
    mode,
    plan,
    schemaOf(node, isTest = false) {
      if (typeof node.raw === 'boolean') return node.raw;
      const schema = standardKeywords(node, lowering, isTest);
      if (node.unresolved !== undefined) {
        schema.$ref = node.unresolved;
        lowering.lose(node, `${node.unresolved} was not given, so it is not bundled.`, '$ref');
      }
      if (!isTest) lowerFields(schema, node, lowering);
      lowerRules(schema, node, lowering, isTest);
      if (!isTest) close(schema, node);
      return schema;
    },
    referenceTo(node) {
      if (node === root) return '#';
      const name = names.get(node) ?? freeName(suggestedName(node), taken);
      names.set(node, name);
      return `#/$defs/${encodeURI(
        name
          .replaceAll('~', '~0')
          .replaceAll('/', '~1')
          .replace(/\p{Cs}/gu, '\uFFFD'),
      ).replaceAll('#', '%23')}`;
    },
    lose({ path, file }, msg, keyword) {
      const loss = { path: keyword === undefined ? path : [...path, keyword], msg: file ? `In ${file}: ${msg}` : msg };
      losses.set(JSON.stringify(loss), loss);
    },
  };

  const body = lowering.schemaOf(root);
  const entries: [string, JsonValue][] = [];
  // The map grows while it is read, as each entry can refer to more.
  for (const [node, name] of names) entries.push([name, lowering.schemaOf(node)]);
  const id = root === plan.view.documentRoot && isJsonObject(root.raw) ? root.raw.$id : undefined;
  const schema: JsonObject = {
    $schema: dialectUris['2020-12'],
    ...(typeof id === 'string' && /^[^#]+#?$/.test(id) && { $id: id }),
    ...(isJsonObject(body) ? body : body ? {} : { not: {} }),
    ...(entries.length > 0 && { $defs: objectFromEntries(entries) }),
  };
  return { schema, losses: [...losses.values()] };
}

function suggestedName({ definitionName, title, path, file }: SchemaNode): string {
  if (definitionName !== undefined) return definitionName;
  const last = path.findLast((step) => typeof step === 'string' && step !== 'schema');
  const name =
    title ??
    last ??
    file
      ?.split('/')
      .at(-1)
      ?.replace(/\.(json|ya?ml)$/, '') ??
    '';
  return (
    String(name)
      .replace(/[^\w-]+/g, '_')
      .replace(/^_+|_+$/g, '') || 'Schema'
  );
}

function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}${suffix}`;
  taken.add(name);
  return name;
}
