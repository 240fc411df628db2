import type { SchemaNode } from '@covenant/contract';
import { partsOf, type Site, testOf } from './site.ts';
import { type Argument, json, keywordOf, list, pattern, type Step, step } from './value.ts';

type Keyword = 'unevaluatedProperties' | 'unevaluatedItems';

/** The keys or positions that some keywords evaluate, while the value meets the conditions that lead to them. */
export interface Coverage {
  readonly parts: readonly SchemaNode[];
  readonly given: readonly SchemaNode[];
  readonly unless: readonly SchemaNode[];
  readonly present: readonly string[];
  readonly coversAll: boolean;
}

function coversAny({ parts, coversAll }: Coverage, keyword: Keyword): boolean {
  const covers = (part: SchemaNode): unknown =>
    keyword === 'unevaluatedItems' ? (part.prefixItems ?? part.contains) : (part.properties ?? part.patternProperties);
  return coversAll || parts.some(covers);
}

/** What is evaluated beside the `unevaluated` keyword of a node. The first entry has no conditions. */
export function coveragesOf(asking: SchemaNode, keyword: Keyword): [Coverage, ...Coverage[]] {
  const rest = keyword === 'unevaluatedItems' ? 'items' : 'additionalProperties';
  function visit(head: SchemaNode, way: Omit<Coverage, 'parts' | 'coversAll'>): [Coverage, ...Coverage[]] {
    const parts = partsOf([head]);
    const coversAll = parts.some((part) => part[rest] ?? (part !== asking && part[keyword]));
    const given = (test: SchemaNode): typeof way => ({ ...way, given: [...way.given, test] });
    const inner = parts.flatMap((part) => [
      ...[...(part.anyOf ?? []), ...(part.oneOf ?? []), ...(part.if ? [part.if] : [])].flatMap((branch) =>
        visit(branch, given(branch)),
      ),
      ...(part.if && part.then ? visit(part.then, given(part.if)) : []),
      ...(part.if && part.else ? visit(part.else, { ...way, unless: [...way.unless, part.if] }) : []),
      ...[...(part.dependentSchemas ?? [])].flatMap(([name, branch]) =>
        visit(branch, { ...way, present: [...way.present, name] }),
      ),
    ]);
    return [{ ...way, parts, coversAll }, ...(coversAll ? [] : inner.filter((each) => coversAny(each, keyword)))];
  }
  return visit(asking, { given: [], unless: [], present: [] });
}

function listed(items: readonly Argument[]): Argument | undefined {
  return items.length > 0 ? list(items) : undefined;
}

/** The names and patterns that the nodes declare, as options of a helper. */
export function declaredKeys(parts: readonly SchemaNode[], more: readonly string[] = []): Step['options'] {
  const names = new Set([...parts.flatMap((part) => [...(part.properties?.keys() ?? [])]), ...more]);
  const patterns = parts.flatMap((part) =>
    [...(part.patternProperties?.keys() ?? [])].map((source) => pattern(source, keywordOf(part, 'patternProperties'))),
  );
  return { names: listed([...names].map(json)), patterns: listed(patterns) };
}

function declaredItems(site: Site, parts: readonly SchemaNode[]): Step['options'] {
  const count = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
  // Only 2020-12 counts the items that `contains` matched.
  const tests = site.builder.contract.dialect === '2019-09' ? [] : parts.flatMap((part) => part.contains ?? []);
  return {
    first: count > 0 ? json(count) : undefined,
    matching: listed(tests.map((test) => site.builder.valueOf([test], { role: 'question' }))),
  };
}

/** An `unevaluated` keyword whose reach depends on the value. */
export function unevaluatedStep(site: Site, swept: SchemaNode, coverages: readonly Coverage[], keyword: Keyword): Step {
  const isList = keyword === 'unevaluatedItems';
  const tests = (nodes: readonly SchemaNode[]): Argument | undefined =>
    listed(nodes.map((node) => testOf(site, node, 'guard', [isList ? 'array' : 'object'])));
  const exceptions = coverages
    .filter((coverage) => coversAny(coverage, keyword))
    .map(({ parts, given, unless, present, coversAll }) =>
      step('evaluated', [], {
        ...(coversAll ? { everything: json(true) } : isList ? declaredItems(site, parts) : declaredKeys(parts)),
        given: tests(given),
        unless: tests(unless),
        present: listed(present.map(json)),
      }),
    );
  return step('other_entries', [site.builder.valueOf([swept], { role: site.role }), ...exceptions]);
}
