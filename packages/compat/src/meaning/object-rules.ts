/** The rules that read several fields of one object: checks, computed fields, and validations that look at siblings. */
import {
  getOwn,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  type Path,
  type RuleUse,
  setOwn,
  valueAt,
} from '@covenant/contract';
import {
  compileExpression,
  type FieldPlan,
  fieldReads,
  parseExpression,
  Refusal,
  type Site,
  skipped,
  validateAtSite,
} from '@covenant/model';
import { type BlackBox, type Formula, type Measure, valueKey } from '../logic/formula.ts';
import { seemsToFit } from '../logic/truth.ts';
import { holdsAt } from './aliases.ts';
import { expressionFormula, type Read, type Scope } from './expression-formula.ts';
import { canFail, canonical, constantsIn, isReadAsText, labelOf, resultOf } from './expressions.ts';
import { ruleSitesOf } from './fields.ts';
import { readKey } from './output-key.ts';
import { seenInside } from './pullback.ts';
import { Effect, readsSiblings } from './reach.ts';
import type { Translation } from './translation.ts';

export function objectRules(translation: Translation, site: Site): Formula[] {
  const scope = new RecordScope(translation, site);
  const checks = site.nodes.flatMap((node) => node.checks).filter(({ severity }) => severity === 'error');
  const ofFields = site.object.list.flatMap((field) => {
    const { computed } = field;
    if (computed === undefined)
      return siblingRulesOf(translation, field).map((use) => siblingRule(translation, site, field, use));
    return canFail(computed, site.shape)
      ? [scope.box('computed', computed, (result) => !(result instanceof Refusal))]
      : [];
  });
  return [...checks.map(({ rule }) => scope.rule(rule)), ...ofFields];
}

function siblingRulesOf(translation: Translation, { site }: FieldPlan): RuleUse[] {
  if (!translation.has(site, Effect.readsSiblings)) return [];
  return ruleSitesOf(site)
    .flatMap(({ validations }) => validations.flatMap(({ use }) => use ?? []))
    .filter(readsSiblings);
}

function siblingRule(translation: Translation, site: Site, field: FieldPlan, { name, options }: RuleUse): Formula {
  const { logic } = translation;
  const scope = new RecordScope(translation, site, field);
  const own = { path: [field.name], viaSelf: true };
  const { field: other, value = null } = Object(options.condition) as { field?: string; value?: JsonValue };
  const sibling = { path: [String(other)], viaSelf: true };
  const runsOnDefault =
    field.site.config.validate_default && (field.default !== undefined || field.freshDefault !== undefined);
  const isFollowed = !runsOnDefault && !field.site.onError;
  function whenGiven(given: Formula, rule: Formula): Formula {
    return logic.implies(
      seenInside(translation, site, holdsAt(logic, own.path, logic.without(given, logic.kind('null')))),
      rule,
    );
  }
  if (isFollowed && name === 'expression') return whenGiven(logic.always, scope.rule(String(options.rule)));
  if (
    isFollowed &&
    name === 'only_allow_if' &&
    (value === null || typeof value !== 'object') &&
    scope.canFollow(sibling)
  ) {
    const wanted = logic.among([value]);
    const isMet = value === null ? logic.not(scope.holds(sibling, logic.not(wanted))) : scope.holds(sibling, wanted);
    return whenGiven(logic.when('string', [logic.pattern('\\S')]), isMet);
  }
  return logic.box({
    key: `${name} ${valueKey(options)} ${JSON.stringify(field.name)} ${translation.keyOf(site)}`,
    label: `the rule ${name} on ${field.name}`,
    exact: false,
    reads: [own.path, ...(other === undefined ? [] : [sibling.path])],
    hints: [value],
    test: (record) => validateAtSite(site, record).ok,
  });
}

class RecordScope implements Scope {
  readonly #translation: Translation;
  readonly #site: Site;
  /** The field that `value` names. */
  readonly #owner: FieldPlan | undefined;

  constructor(translation: Translation, site: Site, owner?: FieldPlan) {
    this.#translation = translation;
    this.#site = site;
    this.#owner = owner;
  }

  rule(text: string): Formula {
    return (
      expressionFormula(this.#translation.logic, text, this) ??
      this.box('rule', text, (result) => result === true || result === skipped)
    );
  }

  canFollow(read: Read): boolean {
    const [name, ...rest] = this.#pathOf(read);
    if (name === undefined) return false;
    const field = this.#site.object.fields.get(name);
    if (!field) return !this.#translation.has(this.#site, Effect.converts | Effect.fills);
    const { site, computed, freshDefault } = field;
    if (computed !== undefined || freshDefault || site.onError) return false;
    if (field.default !== undefined && site.config.validate_default) return false;
    return rest.length === 0 || !this.#translation.has(site, Effect.fills);
  }

  holds(read: Read, value: Formula): Formula {
    const { logic } = this.#translation;
    const [name = '', ...rest] = this.#pathOf(read);
    const fallback = this.#site.object.fields.get(name)?.default;
    const fits = holdsAt(logic, rest, value);
    const statement =
      fallback !== undefined && seemsToFit(fits, fallback) ? logic.field(name, fits) : holdsAt(logic, [name], fits);
    return seenInside(this.#translation, this.#site, statement);
  }

  isPlain(read: Read): boolean {
    return isReadAsText(this.#site.shape, this.#pathOf(read));
  }

  measure(text: string): Measure {
    const { evaluate, ...known } = this.#prepared('part', text);
    return { ...known, apply: (value) => resultOf(evaluate(value)), spellings: () => [] };
  }

  box(role: string, text: string, passes: (result: unknown) => boolean): Formula {
    const { evaluate, ...known } = this.#prepared(role, text);
    return this.#translation.logic.box({ ...known, test: (value) => passes(evaluate(value)) });
  }

  /** It equals the same expression wherever the fields that it reads are cleaned alike. */
  #prepared(role: string, text: string): Omit<BlackBox, 'test'> & { evaluate(value: JsonValue): unknown } {
    const [site, owner] = [this.#site, this.#owner];
    const paths = fieldReads(parseExpression(text)).map((read) => this.#pathOf(read));
    const expression = compileExpression(text, {
      object: site.shape,
      value: owner?.site.shape,
      hasValue: owner !== undefined,
    });
    const fields = [
      ...new Set(
        paths.flatMap(([name]) => (name === undefined ? site.object.list : (site.object.fields.get(name) ?? []))),
      ),
    ];
    return {
      key: `${role} ${canonical(text)} ${JSON.stringify(paths.map((path) => [path, readKey(this.#translation, site, path)]))}`,
      label: labelOf(text),
      exact: false,
      reads: paths.map(
        ([name = '', ...rest]): Path => [...(site.object.fields.get(name)?.inputNames?.[0] ?? [name]), ...rest],
      ),
      hints: constantsIn(text),
      evaluate(value: JsonValue): unknown {
        const record = withCleaned(isJsonObject(value) ? value : {}, fields);
        return expression.evaluate(record, owner && getOwn(record, owner.name));
      },
    };
  }

  #pathOf({ path, viaSelf }: Read): readonly string[] {
    return this.#owner && !viaSelf && path[0] === 'value' ? path.with(0, this.#owner.name) : path;
  }
}

/** Near enough to what a rule sees to guide a search, and it does not mind what is wrong with other fields. */
function withCleaned(input: JsonObject, fields: readonly FieldPlan[]): JsonObject {
  const record = { ...input };
  for (const { name, site, inputNames = [[name]], default: fallback } of fields) {
    const given = inputNames.map((path) => valueAt(input, path)).find((value) => value !== undefined);
    const result = given === undefined || site.work === 0 ? undefined : validateAtSite(site, given);
    const value = result?.ok ? (result.value as JsonValue) : given === undefined ? fallback : given;
    if (value === undefined) delete record[name];
    else setOwn(record, name, value);
  }
  return record;
}
