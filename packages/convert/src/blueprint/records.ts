import { type Check, type Field, objectFromEntries, type SchemaNode, type Shape, shapeOfAll } from '@covenant/contract';
import { compilePattern } from '@covenant/model';
import { Effect } from './effects.ts';
import type { Demands } from './limits.ts';
import { computedOf, membersOf, noteRecovery } from './members.ts';
import { childOf, type Site } from './site.ts';
import { coveragesOf, declaredKeys, unevaluatedStep } from './unevaluated.ts';
import { json, keywordOf, list, type Member, pattern, type RecordBody, type Step, step, type Value } from './value.ts';

export function describesFields(part: SchemaNode): boolean {
  const subschema =
    part.patternProperties ?? part.additionalProperties ?? part.unevaluatedProperties ?? part.propertyNames;
  return (
    (part.properties ?? subschema ?? part.required ?? part.dependentRequired) !== undefined || part.checks.length > 0
  );
}

/** A part's say about undeclared keys, where that is the same for every such key. */
function restHeadOf(part: SchemaNode): SchemaNode | undefined {
  if (part.additionalProperties) return part.patternProperties?.size ? undefined : part.additionalProperties;
  if (!part.unevaluatedProperties) return undefined;
  const [own, ...conditional] = coveragesOf(part, 'unevaluatedProperties');
  const isUniform = !own.coversAll && conditional.length === 0 && own.parts.every((other) => !other.patternProperties);
  return isUniform ? part.unevaluatedProperties : undefined;
}

function restHeadsOf(parts: readonly SchemaNode[]): SchemaNode[] {
  return parts.flatMap((part) => restHeadOf(part) ?? []).filter(({ raw }) => raw !== true);
}

/** The keywords that pick keys by a pattern, or by what other keywords leave. */
function entrySteps(site: Site, part: SchemaNode, names: readonly string[]): Step[] {
  const entryOf = (node: SchemaNode): Value => site.builder.valueOf([node], { role: site.role });
  const { patternProperties, additionalProperties, unevaluatedProperties } = part;
  const steps = [...(patternProperties ?? [])]
    .filter(([, node]) => node.raw !== true)
    .map(([source, node]) => {
      // A declared field has had the pattern's schema merged into its own.
      const declared = names.filter((name) => compilePattern(source).test(name));
      const options = { declared: declared.length > 0 ? list(declared.map(json)) : undefined };
      return step('keys_matching', [pattern(source, keywordOf(part, 'patternProperties')), entryOf(node)], options);
    });
  if (restHeadOf(part)) return steps;
  if (additionalProperties && additionalProperties.raw !== true) {
    steps.push(
      step('other_entries', [entryOf(additionalProperties), step('evaluated', [], declaredKeys([part], names))]),
    );
  } else if (unevaluatedProperties && unevaluatedProperties.raw !== true) {
    const coverages = coveragesOf(part, 'unevaluatedProperties');
    if (!coverages[0].coversAll)
      steps.push(unevaluatedStep(site, unevaluatedProperties, coverages, 'unevaluatedProperties'));
  }
  return steps;
}

function keyGuards(site: Site, { minProperties, maxProperties }: Demands): Step[] {
  const guards = site.parts.flatMap(({ dependentRequired, propertyNames }) => [
    ...[...(dependentRequired ?? [])]
      .filter(([, needed]) => needed.length > 0)
      .map(([name, needed]) => step('has_keys', [list(needed.map(json))], { beside: json(name) })),
    ...(propertyNames && propertyNames.raw !== true
      ? [step('property_names', [site.builder.valueOf([propertyNames], { role: 'question', types: ['string'] })])]
      : []),
  ]);
  if (minProperties) guards.push(step('min_length', [], { threshold: json(minProperties) }));
  if (maxProperties !== undefined) guards.push(step('max_length', [], { threshold: json(maxProperties) }));
  return guards;
}

function recoveries(site: Site, members: readonly Member[]): Step[] {
  return members.flatMap(({ name, value, shape, isRequired }) => {
    if (!shape?.onError) return [];
    noteRecovery(site, shape, isRequired || shape.config.validate_default);
    // Once an optional field is left out, its default is filled in as for any absent one.
    const fallback = isRequired && shape.onError === 'default' ? shape.default : undefined;
    return step('recover_field', [json(name), value], {
      fallback: fallback === undefined ? undefined : json(fallback),
    });
  });
}

function extraOf(site: Site, fields: readonly Field[]): RecordBody['extra'] {
  const hasOwnSay = site.parts.some((part) => part.additionalProperties ?? part.unevaluatedProperties);
  if (hasOwnSay || fields.length === 0 || site.role === 'guard') return 'allow';
  const configured = site.role
    ? undefined
    : site.parts.find((part) => part.properties?.size && part.config.extra !== 'allow');
  return configured?.config.extra ?? 'allow';
}

/** A shape also has the fields of a union's only branch, which is judged apart from the parts. */
function fieldsOf(parts: readonly SchemaNode[]): Field[] {
  return (shapeOfAll(parts) as Shape).fields.flatMap((field) => {
    if (parts.includes(field.owner)) return field;
    const owner = parts.find(({ properties }) => properties?.has(field.name));
    const nodes = parts.flatMap(({ properties }) => properties?.get(field.name) ?? []);
    return owner && nodes[0] ? { ...field, owner, node: nodes[0], shape: shapeOfAll(nodes) as Shape } : [];
  });
}

export function fillRecord(value: Value, site: Site, demands: Demands): void {
  const { parts, builder } = site;
  const fields = fieldsOf(parts);
  const members = membersOf(site, fields);
  const computed = computedOf(fields);
  const restHeads = restHeadsOf(parts);
  const isClosed = restHeads.some(({ never, unresolved }) => never && unresolved === undefined);
  const names = [...members, ...computed].map(({ name }) => name);
  let extra = isClosed ? 'forbid' : extraOf(site, fields);
  const entries = parts.flatMap((part) => entrySteps(site, part, names));
  if (!isClosed && extra !== 'allow' && parts.some((part) => part.patternProperties)) {
    // Keys that match a pattern count as declared, which neither target's own setting allows for.
    entries.unshift(
      step(extra === 'forbid' ? 'only_keys' : 'keep_keys', [step('evaluated', [], declaredKeys(parts, names))]),
    );
    extra = 'allow';
  }
  value.body = {
    kind: 'record',
    members,
    extra,
    rest: restHeads.length > 0 && !isClosed ? childOf(site, restHeadsOf) : undefined,
    checks: parts.flatMap((part) => part.checks).filter(({ severity }) => severity === 'error'),
    computed,
  };
  value.guards.push(...keyGuards(site, demands), ...entries);
  value.conversions.push(...recoveries(site, members));
  value.changes ||= computed.length > 0 || (builder.effects.beneath(parts) & (Effect.converts | Effect.fills)) !== 0;
}

/** The fields whose own value stays under their name although another field reads it too. */
export function sharedSources({ members }: RecordBody): string[] {
  const sources = new Set(
    members.flatMap(({ name, inputNames = [] }) =>
      inputNames.map(([first]) => first).filter((first) => first !== name),
    ),
  );
  return members.filter(({ name, inputNames }) => sources.has(name) && !inputNames).map(({ name }) => name);
}

/** The step that puts each aliased field under its own name. */
export function renaming(body: RecordBody): Step[] {
  const aliases = body.members.flatMap(({ name, inputNames }) =>
    inputNames ? [[name, inputNames.map((path) => (path.length === 1 ? String(path[0]) : [...path]))] as const] : [],
  );
  if (aliases.length === 0) return [];
  const kept = sharedSources(body);
  return [step('with_aliases', [json(objectFromEntries(aliases))], { keep: kept.length > 0 ? json(kept) : undefined })];
}

/** The step that drops what was sent for a computed field. */
export function withoutComputed({ computed }: RecordBody): Step[] {
  return computed.length > 0
    ? [
        step(
          'without_keys',
          computed.map(({ name }) => json(name)),
        ),
      ]
    : [];
}

/** The checks of an object, after the validations of its fields that read their siblings. */
export function checksOf({ members, checks }: RecordBody): { check: Check; member: Member | undefined }[] {
  return [
    ...members.flatMap((member) => member.siblingRules.map((check) => ({ check, member }))),
    ...checks.map((check) => ({ check, member: undefined })),
  ];
}

export function messageOf({ message, rule }: Check): string {
  return message ?? `Must meet the rule ${rule}.`;
}

/** The steps that run before an object's body, with the names settled as soon as there is an object. */
export function stepsBefore(
  { conversions, guards }: Pick<Value, 'conversions' | 'guards'>,
  naming: readonly Step[],
): Step[] {
  const isRecovery = ({ name }: Step): boolean => name === 'recover_field';
  return [...conversions.filter((each) => !isRecovery(each)), ...naming, ...conversions.filter(isRecovery), ...guards];
}
