import { type JsonValue, type Place, type SchemaNode, shapeOf } from '@covenant/contract';
import { appendStep, itemsStep } from '../dictionary/field-path.ts';
import { Losses } from '../losses.ts';
import { keywordsOf } from '../unhandled.ts';
import { assertions } from './assertions.ts';
import { all, any, FALSE, fails, not, oneIf, TRUE } from './conditions.ts';
import type { Context, Rule } from './context.ts';
import type { Sql } from './dialect.ts';
import { conditionOf } from './expressions.ts';
import { literal } from './quoting.ts';
import { validationCondition } from './validations.ts';
import type { Value } from './values.ts';

/** Where in the data a node applies. */
export interface Site {
  readonly value: Value;
  readonly field: string;
  /** The object that holds the value. */
  readonly parent?: Value | undefined;
  /** How many lists lie above. */
  readonly depth: number;
}

/** Gives a condition, rules of its own, or `undefined` where SQL cannot say the keyword. */
type Translation = (node: SchemaNode, site: Site, context: Context) => Sql | Rule[] | undefined;

const noVerdict = [
  'default',
  'x-default',
  'x-serialization-alias',
  'x-exclude',
  'x-secret',
  'x-on-error',
  'discriminator',
  'then',
  'else',
  'minContains',
  'maxContains',
];
const tableLevel = ['x-primary-key', 'x-unique', 'x-references'];
const longestCondition = 30_000;

/** The conditions under which a node accepts a value. Each is met when the value is absent. */
export function rulesOf(node: SchemaNode, site: Site, context: Context): Rule[] {
  const { losses, open, budget } = context;
  if (node.computed !== undefined) return [];
  if (open.has(node) || (site.value.json && budget.left-- <= 0)) {
    losses.add(node, 'SQL cannot recurse, so values are not checked beyond the first time that this is reached.');
    return [];
  }
  open.add(node);
  const rules = keywordsOf(node).flatMap((keyword): Rule[] => {
    const place = { path: keyword === 'false' ? node.path : [...node.path, keyword], file: node.file };
    const result = translate(keyword, node, site, context, place);
    if (Array.isArray(result)) return result;
    return ruleOf({ field: site.field, name: keyword, place, severity: 'error' }, result, context);
  });
  open.delete(node);
  return node.onError ? rules.map((rule) => ({ ...rule, severity: 'warning' })) : rules;
}

function ruleOf(rule: Omit<Rule, 'holds'>, holds: Sql | undefined, { losses, dialect, use }: Context): Rule[] {
  if (holds !== undefined && holds.length <= longestCondition) return holds === TRUE ? [] : [{ ...rule, holds }];
  const checker = use === 'constraint' ? `A constraint in ${dialect.label}` : dialect.label;
  losses.add(rule.place, `${checker} cannot check ${rule.name === 'x-checks' ? 'this rule' : rule.name} here.`);
  return [];
}

function translate(
  keyword: string,
  node: SchemaNode,
  site: Site,
  context: Context,
  place: Place,
): Sql | Rule[] | undefined {
  if (noVerdict.includes(keyword) || (keyword === 'format' && node.config.formats === 'annotate')) return TRUE;
  if (tableLevel.includes(keyword))
    return site.depth === 0 && !site.parent?.json && !site.value.json ? TRUE : undefined;
  const assertion = assertions.get(keyword);
  if (!assertion) return translations.get(keyword)?.(node, site, context);
  return assertion(
    site.value,
    (keyword === 'type' ? node.types : node[keyword as 'const']) as JsonValue,
    context,
    place,
  );
}

function holdsAll(node: SchemaNode, site: Site, context: Context): Sql {
  return all(...rulesOf(node, site, context).flatMap((rule) => (rule.severity === 'error' ? rule.holds : [])));
}

/** Under a negation, leaving a part out would refuse good rows, so it is all or nothing. */
function holdsExactly(node: SchemaNode, site: Site, context: Context): Sql | undefined {
  const losses = new Losses();
  const holds = holdsAll(node, site, { ...context, losses });
  return losses.list.length === 0 ? holds : undefined;
}

/** For keywords about objects or lists: met by values of other types. */
function forType(type: 'object' | 'array', translation: Translation): Translation {
  return (node, site, context) => (site.value.is(type) === FALSE ? TRUE : translation(node, site, context));
}

function has({ value }: Site, name: string): Sql | undefined {
  const member = value.member?.(name);
  return member && not(member.absent);
}

function memberSite(site: Site, name: string, value: Value): Site {
  return { value, field: appendStep(site.field, name), parent: site.value, depth: site.depth };
}

/** Hands each item of a JSON array to `judge`, and gives how many of them meet a condition. */
function overItems(
  array: Sql | undefined,
  node: SchemaNode,
  site: Site,
  context: Context,
): [Site, (condition: Sql) => Sql] | undefined {
  const item = `item_${site.depth + 1}_json`;
  const value = site.value.inner?.(item, shapeOf(node));
  if (!array || !value || context.use === 'constraint') return undefined;
  const count = (condition: Sql): Sql => `COALESCE(${context.dialect.json.sum(array, item, oneIf(condition))}, 0)`;
  return [{ value, field: appendStep(site.field, itemsStep), depth: site.depth + 1 }, count];
}

function everyItem(
  array: Sql | undefined,
  node: SchemaNode | undefined,
  site: Site,
  context: Context,
): Rule[] | undefined {
  const [itemSite, count] = (node && overItems(array, node, site, context)) ?? [];
  if (!node || !itemSite || !count) return undefined;
  return rulesOf(node, itemSite, context).flatMap((rule) => ruleOf(rule, `${count(fails(rule.holds))} = 0`, context));
}

function additionalProperties(node: SchemaNode, site: Site, context: Context): Sql | Rule[] | undefined {
  const { value } = site;
  const { keys, values, scalar, sum } = context.dialect.json;
  // A table and a struct have no room for other keys.
  if (!value.json || value.isLoose) return node.additionalProperties?.never ? TRUE : undefined;
  if (node.patternProperties || context.use === 'constraint') return undefined;
  const declared = [...(node.properties?.keys() ?? [])].map((name) => literal(name, context.dialect));
  if (declared.length === 0) return everyItem(values?.(value.json), node.additionalProperties, site, context);
  return node.additionalProperties?.never && keys
    ? `COALESCE(${sum(keys(value.json), 'member_name', oneIf(`${scalar('member_name')} NOT IN (${declared.join(', ')})`))}, 0) = 0`
    : undefined;
}

function contains(node: SchemaNode, site: Site, context: Context): Sql | undefined {
  const [itemSite, count] = (node.contains && overItems(site.value.json, node.contains, site, context)) ?? [];
  const holds = node.contains && itemSite && holdsExactly(node.contains, itemSite, context);
  const found = holds && count?.(not(fails(holds)));
  return (
    found &&
    any(
      not(site.value.is('array')),
      `${found} ${node.maxContains === undefined ? `>= ${node.minContains ?? 1}` : `BETWEEN ${node.minContains ?? 1} AND ${node.maxContains}`}`,
    )
  );
}

function oneOf(node: SchemaNode, site: Site, context: Context): Sql | undefined {
  const branches = node.oneOf ?? [];
  const shape = shapeOf(node);
  const union = shape.unions.find((candidate) => candidate.node === node && candidate.keyword === 'oneOf');
  // Branches that a tag, a constant or null tells apart cannot both hold.
  if (!union || union.discriminator)
    return any(site.value.absent, ...branches.map((branch) => holdsAll(branch, site, context)));
  const each = branches.map((branch) => holdsExactly(branch, site, context));
  if (!each.every((holds) => holds !== undefined)) return undefined;
  return any(site.value.absent, `${each.map((holds) => oneIf(not(fails(holds)))).join(' + ')} = 1`);
}

function conditional(node: SchemaNode, site: Site, context: Context): Rule[] | undefined {
  const test = node.if && holdsExactly(node.if, site, context);
  if (!test) return undefined;
  return (
    [
      ['then', fails(test)],
      ['else', not(fails(test))],
    ] as const
  ).flatMap(([keyword, skipped]) => {
    const branch = node[keyword];
    return (branch ? rulesOf(branch, site, context) : []).flatMap((rule) =>
      ruleOf({ ...rule, name: `${keyword} ${rule.name}` }, any(skipped, rule.holds), context),
    );
  });
}

function settings(node: SchemaNode, _site: Site, { losses, use }: Context): Rule[] {
  const { alias_generator, str_min_length, str_max_length, extra } = node.config;
  const unheeded = Object.entries({
    alias_generator,
    str_min_length,
    str_max_length,
    extra: extra === 'forbid' ? extra : null,
  });
  for (const [name] of unheeded.filter(([, setting]) => setting !== null))
    losses.add(node, `SQL does not follow the setting ${name}.`, 'x-config');
  const cleans = node.config.str_strip_whitespace || node.config.str_to_lower || node.config.str_to_upper;
  if (cleans && use !== 'raw')
    losses.add(node, 'The table holds cleaned values: text is not trimmed or recased on the way in.', 'x-config');
  return [];
}

function coercions(node: SchemaNode, _site: Site, { losses, applied, use }: Context): Rule[] {
  for (const rule of node.coercions.filter((coercion) => !applied.has(coercion))) {
    losses.add(
      rule,
      use === 'raw'
        ? `SQL does not apply ${rule.name}, so values that need it count as failing.`
        : `The table holds cleaned values: ${rule.name} is not applied on the way in.`,
    );
  }
  return [];
}

const translations: ReadonlyMap<string, Translation> = new Map<string, Translation>([
  ['false', (node, { value }) => (node.unresolved ? TRUE : value.absent)],
  ['$ref', (node, site, context) => node.ref && rulesOf(node.ref, site, context)],
  ['allOf', (node, site, context) => node.allOf?.flatMap((part) => rulesOf(part, site, context))],
  ['anyOf', anyOf],
  ['oneOf', oneOf],
  [
    'not',
    (node, site, context) => {
      const holds = node.not && holdsExactly(node.not, site, context);
      return holds && any(site.value.absent, fails(holds));
    },
  ],
  ['if', conditional],
  [
    'properties',
    forType('object', (node, site, context) =>
      [...(node.properties ?? [])].flatMap(([name, child]) => {
        const member = site.value.member?.(name);
        return member ? rulesOf(child, memberSite(site, name, member), context) : [];
      }),
    ),
  ],
  [
    'required',
    forType('object', (node, site, context) =>
      (node.required ?? []).flatMap((name) => {
        if (site.value.shape?.fields.some((field) => field.name === name && field.shape.computed !== undefined))
          return [];
        const present = has(site, name);
        const place = { path: [...node.path, 'required'], file: node.file };
        return ruleOf(
          { field: appendStep(site.field, name), name: 'required', place, severity: 'error' },
          present && any(not(site.value.is('object')), present),
          context,
        );
      }),
    ),
  ],
  [
    'dependentRequired',
    forType('object', (node, site) => {
      const each = [...(node.dependentRequired ?? [])].map(([name, needed]) =>
        [name, ...needed].map((key) => has(site, key)),
      );
      return each.every((row) => row.every((present) => present !== undefined))
        ? all(...each.map(([trigger = FALSE, ...needed]) => any(not(trigger), all(...needed))))
        : undefined;
    }),
  ],
  [
    'dependentSchemas',
    forType('object', (node, site, context) => {
      const each = [...(node.dependentSchemas ?? [])].map(
        ([name, schema]) => has(site, name) && any(not(has(site, name) ?? FALSE), holdsAll(schema, site, context)),
      );
      return each.every((holds) => holds !== undefined) ? all(...each) : undefined;
    }),
  ],
  ['additionalProperties', forType('object', additionalProperties)],
  [
    'unevaluatedProperties',
    forType('object', (node, { value }) => (!value.json && node.unevaluatedProperties?.never ? TRUE : undefined)),
  ],
  [
    'propertyNames',
    forType('object', (node, site, context) =>
      everyItem(site.value.json && context.dialect.json.keys?.(site.value.json), node.propertyNames, site, context),
    ),
  ],
  ['items', forType('array', items)],
  ['prefixItems', forType('array', prefixItems)],
  ['contains', forType('array', contains)],
  ['coercion', coercions],
  ['x-config', settings],
  [
    'x-aliases',
    (node, _site, { losses }) => {
      losses.add(node, "A column is found only under its field's own name.", 'x-aliases');
      return [];
    },
  ],
  [
    'validations',
    (node, { value, field, parent }, context) =>
      node.validations.flatMap((rule) =>
        ruleOf(
          { field, name: rule.name, message: rule.message, place: rule, severity: rule.severity },
          validationCondition(rule, value, parent, context),
          context,
        ),
      ),
  ],
  [
    'x-checks',
    (node, { value, field }, context) =>
      node.checks.flatMap((check) => {
        const holds = conditionOf(check.rule, value, undefined, context);
        const named = {
          field: check.field === undefined ? field : appendStep(field, check.field),
          name: 'x-checks',
          message: check.message ?? check.rule,
        };
        return ruleOf(
          { ...named, place: check, severity: check.severity },
          holds && any(not(value.is('object')), holds),
          context,
        );
      }),
  ],
]);

function anyOf(node: SchemaNode, site: Site, context: Context): Sql | Rule[] {
  const branches = node.anyOf ?? [];
  const [only, ...others] = branches.filter((branch) => shapeOf(branch).kind !== 'null');
  // "This or null" keeps its rules apart, so that each is counted under its own name.
  if (only && others.length === 0 && branches.length > 1) {
    return rulesOf(only, site, context).flatMap((rule) => ruleOf(rule, orNull(rule.holds, site.value), context));
  }
  return any(site.value.absent, ...branches.map((branch) => holdsAll(branch, site, context)));
}

function orNull(holds: Sql, { isNull }: Value): Sql {
  return holds === not(isNull) ? TRUE : any(isNull, holds);
}

function items(node: SchemaNode, site: Site, context: Context): Sql | Rule[] | undefined {
  const { json } = site.value;
  if (!node.prefixItems) return everyItem(json, node.items, site, context);
  return node.items?.never && json ? `${context.dialect.json.length(json)} <= ${node.prefixItems.length}` : undefined;
}

function prefixItems(node: SchemaNode, site: Site, context: Context): Rule[] | undefined {
  const { json, inner } = site.value;
  if (!json || !inner) return undefined;
  return node.prefixItems?.flatMap((item, index) =>
    rulesOf(
      item,
      {
        value: inner(context.dialect.json.item(json, index), shapeOf(item)),
        field: `${site.field}[${index}]`,
        depth: site.depth + 1,
      },
      context,
    ),
  );
}
