import {
  type Check,
  type Contract,
  type Field,
  gather,
  inputNamesOf,
  isJsonObject,
  type JsonValue,
  jsonEqual,
  outputNameOf,
  type SchemaNode,
  type Shape,
  shapeOfAll,
  stringifyJson,
} from '@covenant/contract';
import {
  compilePattern,
  createModel,
  fieldReads,
  fieldReference,
  parseExpression,
  planOf,
  validateAtSite,
} from '@covenant/model';
import { readsSiblings } from './conversions.ts';
import { childOf, type Site } from './site.ts';
import { coveragesOf } from './unevaluated.ts';
import type { Computed, Fallback, Member } from './value.ts';

function declaredHeads(part: SchemaNode, name: string): SchemaNode[] {
  const own = part.properties?.get(name);
  const matched = [...(part.patternProperties ?? [])].filter(([source]) => compilePattern(source).test(name));
  return [...(own ? [own] : []), ...matched.map(([, node]) => node)];
}

/** The nodes that always apply to the value under a name. */
export function headsUnder(parts: readonly SchemaNode[], name: string): SchemaNode[] {
  return gather(parts, (part) => {
    const declared = declaredHeads(part, name);
    if (declared.length > 0) return declared;
    if (part.additionalProperties || !part.unevaluatedProperties)
      return part.additionalProperties && [part.additionalProperties];
    const isEvaluated = coveragesOf(part, 'unevaluatedProperties').some(
      (coverage) => coverage.coversAll || coverage.parts.some((other) => declaredHeads(other, name).length > 0),
    );
    return isEvaluated ? [] : [part.unevaluatedProperties];
  });
}

const plans = new WeakMap<Contract, ReturnType<typeof planOf>>();

function passesUnchanged(contract: Contract, heads: readonly SchemaNode[], value: JsonValue): boolean {
  const plan = plans.get(contract) ?? planOf(createModel(contract, { engine: 'interpreted' }));
  plans.set(contract, plan);
  const result = validateAtSite(plan.siteOf(heads), value);
  return result.ok && jsonEqual(result.value, value);
}

/** Notes that a value recovers from its faults. What takes its place is then checked like any input. */
export function noteRecovery({ builder }: Site, shape: Shape, isChecked: boolean): void {
  for (const part of shape.parts) builder.recovering.add(part);
  if (shape.onError !== 'default' || !isChecked) return;
  const fits =
    !shape.freshDefault &&
    (shape.default === undefined || passesUnchanged(builder.contract, shape.parts.slice(0, 1), shape.default));
  const declaring = shape.parts.find(({ onError }) => onError) ?? shape.node;
  if (!fits)
    builder.losses.add(
      declaring,
      'Only a fixed default that is valid itself can replace a faulty value.',
      'x-on-error',
    );
}

function fallbackOf({ builder, parts }: Site, { name, shape }: Field): Fallback | undefined {
  if (shape.freshDefault) return { fresh: shape.freshDefault };
  if (shape.default === undefined) return undefined;
  // The commonest default is spared a run of the model.
  const isPlainNull = shape.default === null && shape.nullable && !shape.config.validate_default;
  const fits = isPlainNull || passesUnchanged(builder.contract, headsUnder(parts, name), shape.default);
  return { json: shape.default, isChecked: shape.config.validate_default && !fits, fits };
}

/** Validations that read siblings, as checks in which `value` is the field. */
function siblingRulesOf({ name, shape }: Field): Check[] {
  return shape.validations.filter(readsSiblings).map(({ path, file, name: rule, options, message }) => {
    const common = { path, file, field: name, severity: 'error' } as const;
    if (rule === 'expression') return { ...common, rule: String(options.rule), message };
    const { field = '', value = null } = isJsonObject(options.condition) ? options.condition : {};
    const other = field === 'value' ? 'self.value' : fieldReference(String(field));
    const holds = value === null ? `!has(${other})` : `has(${other}) && ${other} == ${stringifyJson(value)}`;
    const isBlank =
      shape.types?.includes('string') === false
        ? ''
        : `${shape.kind === 'string' ? 'value' : 'string(value)'}.trim() == "" || `;
    return {
      ...common,
      rule: isBlank + holds,
      message: message ?? `May be filled only when ${field} is ${stringifyJson(value)}.`,
    };
  });
}

function inputNamesAt(role: Site['role'], field: Field | undefined): Member['inputNames'] {
  const isAliased = field && role !== 'question' && (field.shape.aliases ?? field.owner.config.alias_generator);
  const names = isAliased ? inputNamesOf(field) : [];
  return names.some((path) => path.length > 1 || path[0] !== field?.name) ? names : undefined;
}

/** The fields that the parts declare or require, bases first. */
export function membersOf(site: Site, fields: readonly Field[]): Member[] {
  const { parts, role } = site;
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const byName = new Map(fields.map((field) => [field.name, field]));
  const lent = new Map(shapeOfAll(site.lenders ?? [])?.fields.map((field) => [field.name, field]));
  const needsDefaults = !role || parts.some(({ checks }) => checks.length > 0);
  return [...new Set([...byName.keys(), ...required])]
    .filter((name) => byName.get(name)?.shape.computed === undefined)
    .map((name) => {
      const field = byName.get(name);
      const isRequired = required.has(name);
      if (
        field?.shape.default !== undefined &&
        field.shape.default !== null &&
        !isRequired &&
        !field.shape.config.validate_default
      ) {
        for (const use of field.shape.validations.filter(readsSiblings)) {
          site.builder.losses.add(use, `${use.name} is also run on the field's default.`);
        }
      }
      return {
        name,
        value: childOf(site, (nodes) => headsUnder(nodes, name), field !== undefined),
        shape: role ? undefined : field?.shape,
        isRequired,
        fallback: field && !isRequired && needsDefaults ? fallbackOf(site, field) : undefined,
        inputNames: inputNamesAt(role, field) ?? inputNamesAt('guard', lent.get(name)),
        outputName: field && !role ? outputNameOf(field) : name,
        siblingRules: field ? siblingRulesOf(field) : [],
      };
    });
}

export function computedOf(fields: readonly Field[]): Computed[] {
  const waiting = new Map(
    fields.filter(({ shape }) => shape.computed !== undefined).map((field) => [field.name, field]),
  );
  const ordered: Computed[] = [];
  function add(name: string | undefined): void {
    const field = waiting.get(name ?? '');
    if (!field || name === undefined) return;
    waiting.delete(name);
    const shape: Shape = field.shape;
    const rule = shape.computed ?? '';
    for (const { path } of fieldReads(parseExpression(rule))) add(path[0]);
    ordered.push({ name, outputName: outputNameOf(field), rule, shape });
  }
  for (const name of [...waiting.keys()]) add(name);
  return ordered;
}
