import { constantsOf, type JsonType, type SchemaNode } from '@covenant/contract';
import type { Assertion } from '../keywords/assertions.ts';
import { type Code, join, js, literal, type Program } from './program.ts';

const longestChain = 8;

/** An expression that is true when an assertion holds. Plain cases are settled in line; the adapter has the rest. */
export function assertionCode({ node, holds }: Assertion, value: Code, program: Program): Code {
  if (!node) return js`${program.constant(holds)}(${value})`;
  const asked = program.constant(
    (given: unknown) => (typeof given !== 'number' || Number.isFinite(given)) && holds(given),
  );
  return join([...shortcutsOf(node, holds, value, program), js`${asked}(${value})`], js` || `);
}

/** Conditions of which each is enough for the node's keywords to hold. */
function shortcutsOf(node: SchemaNode, holds: Assertion['holds'], value: Code, program: Program): Code[] {
  const constants = constantsOf(node);
  if (!constants) return (node.types ?? []).flatMap((type) => typeShortcut(type, node, value, program) ?? []);
  const texts = constants.filter((each) => typeof each === 'string').filter((each) => holds(each));
  if (texts.length > longestChain) return [js`${program.constant(new Set(texts))}.has(${value})`];
  return texts.map((text) => js`${value} === ${literal(text)}`);
}

function typeShortcut(type: JsonType, node: SchemaNode, value: Code, program: Program): Code | undefined {
  function bounded(test: Code, subject: Code, limits: readonly [Code, unknown][]): Code {
    const given = limits.filter(([, limit]) => limit !== undefined);
    const comparisons = given.map(([operator, limit]) => js`${subject} ${operator} ${program.constant(limit)}`);
    return js`(${join([test, ...comparisons], js` && `)})`;
  }

  const range: [Code, unknown][] = [
    [js`>=`, node.minimum],
    [js`>`, node.exclusiveMinimum],
    [js`<=`, node.maximum],
    [js`<`, node.exclusiveMaximum],
  ];
  switch (type) {
    case 'null':
      return js`${value} === null`;
    case 'boolean':
      return js`typeof ${value} === 'boolean'`;
    case 'integer':
      return bounded(js`Number.isInteger(${value})`, value, range);
    case 'number':
      return bounded(js`Number.isFinite(${value})`, value, range);
    case 'string':
      // A code point is one or two units long.
      return bounded(js`typeof ${value} === 'string'`, js`${value}.length`, [
        [js`>=`, node.minLength && node.minLength * 2 - 1],
        [js`<=`, node.maxLength],
      ]);
    case 'array':
      if (node.uniqueItems) return undefined;
      return bounded(js`Array.isArray(${value})`, js`${value}.length`, [
        [js`>=`, node.minItems],
        [js`<=`, node.maxItems],
      ]);
    case 'object':
      if ((node.minProperties ?? node.maxProperties) !== undefined) return undefined;
      return js`(typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value}))`;
  }
}
