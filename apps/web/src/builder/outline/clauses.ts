import { type JsonObject, type JsonValue, objectFromEntries, type SchemaNode } from '@covenant/contract';
import type { Clause, Comparison } from './outline.ts';
import { rawOf } from './own-parts.ts';

function hasOnly(node: SchemaNode, ...keywords: string[]): boolean {
  return node.raw !== false && Object.keys(rawOf(node)).every((keyword) => keywords.includes(keyword));
}

function testsOf(node: SchemaNode): [Comparison, JsonValue][] | undefined {
  if (!hasOnly(node, 'const', 'enum', 'minimum', 'maximum', 'not')) return undefined;
  if (node.not && (!hasOnly(node.not, 'const') || node.not.const === undefined)) return undefined;
  const tests: [Comparison, JsonValue | undefined][] = [
    ['is', node.const],
    ['is-not', node.not?.const],
    ['is-one-of', node.enum && [...node.enum]],
    ['at-least', node.minimum],
    ['at-most', node.maximum],
  ];
  return tests.filter((test): test is [Comparison, JsonValue] => test[1] !== undefined);
}

/** An `if` as clauses that must all hold, or `undefined` where it says more than they can. */
export function clausesOf(test: SchemaNode): Clause[] | undefined {
  if (!hasOnly(test, 'properties', 'required')) return undefined;
  const clauses: Clause[] = [];
  for (const [field, node] of test.properties ?? []) {
    const tests = testsOf(node);
    if (!tests) return undefined;
    clauses.push(...tests.map(([comparison, value]) => ({ field, comparison, value })));
  }
  const present = (test.required ?? []).filter((field) => !clauses.some((clause) => clause.field === field));
  return [...clauses, ...present.map((field): Clause => ({ field, comparison: 'is-present', value: null }))];
}

const keywordsOf: Readonly<Record<Comparison, (value: JsonValue) => JsonObject>> = {
  is: (value) => ({ const: value }),
  'is-not': (value) => ({ not: { const: value } }),
  'is-one-of': (value) => ({ enum: [value].flat() }),
  'at-least': (minimum) => ({ minimum }),
  'at-most': (maximum) => ({ maximum }),
  'is-present': () => ({}),
};

/** Each field is also required, because `properties` alone holds for a record that lacks it. */
export function testOf(clauses: readonly Clause[]): JsonObject {
  const tests = new Map<string, JsonObject>();
  for (const { field, comparison, value } of clauses)
    tests.set(field, { ...tests.get(field), ...keywordsOf[comparison](value) });
  const properties = [...tests].filter(([, test]) => Object.keys(test).length > 0);
  return { ...(properties.length > 0 && { properties: objectFromEntries(properties) }), required: [...tests.keys()] };
}
