import { formatPath, getOwn, isJsonObject, type JsonValue, type Path, setOwn } from '@covenant/contract';
import type { Issue, Model } from '@covenant/model';
import { planOf, type Site } from '@covenant/model';
import { Comparison } from '../comparison.ts';
import { Deadline, unlessExhausted } from '../deadline.ts';
import { type Formula, kindOf, valueKey } from '../logic/formula.ts';
import { narrow } from '../logic/narrow.ts';
import { seemsToFit } from '../logic/truth.ts';
import { type ContractInput, modelOf } from '../model-of.ts';
import { Solver } from '../solver/solver.ts';
import { believableStyle } from './believable.ts';

export interface GeneratedSample {
  readonly name: string;
  readonly valid: boolean;
  readonly data: JsonValue;
}

export interface SampleOptions {
  /** How many valid records to make. There are fewer where the contract has fewer, or none can be found. */
  readonly count?: number | undefined;
  /** Whether to add one failing record for each rule. */
  readonly invalid?: boolean | undefined;
  /** Another seed gives other records. */
  readonly seed?: number | undefined;
  /** After this long, what has been made so far is given. */
  readonly timeoutMs?: number | undefined;
}

const deepestFilled = 4;
const mostFailing = 300;

/** Valid records, the first with every field filled, and then one failing record for each rule. The model has run on all. */
export function generateSamples(contract: ContractInput, options: SampleOptions = {}): GeneratedSample[] {
  const { count = 3, invalid = true, seed = 0, timeoutMs = 3000 } = options;
  const model = modelOf(contract);
  const deadline = new Deadline(timeoutMs);
  const samples: GeneratedSample[] = [];
  unlessExhausted(() => {
    const maker = new SampleMaker(model, deadline, seed);
    let first: JsonValue | undefined;
    for (const data of maker.validRecords(Math.max(count, 1))) {
      first ??= data;
      if (samples.length < count) samples.push({ name: `Valid record ${samples.length + 1}`, valid: true, data });
    }
    if (!invalid || first === undefined) return;
    for (const sample of maker.failingRecords(first)) if (samples.push(sample) >= count + mostFailing) break;
  });
  return samples;
}

class SampleMaker {
  readonly #model: Model;
  readonly #comparison: Comparison;
  readonly #deadline: Deadline;
  readonly #seed: number;

  constructor(model: Model, deadline: Deadline, seed: number) {
    this.#model = model;
    this.#comparison = new Comparison([model], deadline);
    this.#deadline = deadline;
    this.#seed = Math.abs(Math.trunc(seed));
  }

  *validRecords(count: number): Generator<JsonValue> {
    const { rough, nodes } = this.#comparison;
    const { logic } = rough;
    const { root } = planOf(this.#model);
    const keyed = (root.shape?.primaryKey ?? []).concat(...(root.shape?.uniqueKeys ?? []));
    const aliases = new Set(nodes.flatMap((node) => (node.properties ? spareNamesOf(root.plan.siteOf([node])) : [])));
    const made = new Map<string, JsonValue>();
    for (let attempt = 0; made.size < count && attempt < count * 2 + 4; attempt++) {
      const seed = this.#seed + attempt;
      // When a full record cannot be found, a bare one may be.
      const share = made.size === 0 ? Number(attempt < 2) : 0.6;
      function fills(name: string, depth: number): boolean {
        return depth <= deepestFilled && !aliases.has(name) && (keyed.includes(name) || chance(name, seed) < share);
      }
      const solver = new Solver(logic, believableStyle({ nodes, seed, fills }), this.#deadline);
      const others = [...made.values()];
      const newKeys = keyed.map((name) =>
        logic.when('object', [
          logic.field(
            name,
            logic.not(logic.among(others.flatMap((each) => (isJsonObject(each) ? (getOwn(each, name) ?? []) : [])))),
          ),
        ]),
      );
      const goal = logic.all([rough.accepts(root), ...(attempt <= count ? newKeys : [])]);
      let data = solver.solve(goal, '')?.value;
      if (data !== undefined && made.has(valueKey(data)))
        data = solver.solve(logic.without(goal, logic.among(others)), '')?.value;
      if (data === undefined || !this.#model.validate(data).ok) continue;
      made.set(valueKey(data), data);
      yield data;
    }
  }

  *failingRecords(valid: JsonValue): Generator<GeneratedSample> {
    const solver = this.#comparison.solver(this.#comparison.rough, this.#deadline, this.#seed);
    const named = new Set<string>();
    for (const data of this.#spoilt(solver, planOf(this.#model).root, valid, '')) {
      this.#deadline.checkNow();
      const result = this.#model.validate(data);
      const [issue] = result.ok ? [] : result.errors;
      if (!issue || named.has(nameOf(issue))) continue;
      named.add(nameOf(issue));
      yield { name: nameOf(issue), valid: false, data };
    }
  }

  /** Copies of a valid value, each made to break one thing. */
  *#spoilt(solver: Solver, site: Site, value: JsonValue, name: string): Generator<JsonValue> {
    const { rough } = this.#comparison;
    const { logic } = rough;
    const accepted = rough.accepts(site);
    const kind = kindOf(value);
    const rules = rulesOf(narrow(logic, accepted, kind), value);
    for (const rule of rules.filter((each) => !isAboutOneChild(each))) {
      const others = rules.filter((each) => each !== rule);
      const broken = logic.all([logic.kind(kind), logic.not(rule)]);
      const found = solver.solve(logic.all([broken, ...others]), name) ?? solver.solve(broken, name);
      if (found)
        yield isJsonObject(value) && isJsonObject(found.value) && !seemsToFit(rule, { ...value, ...found.value })
          ? { ...value, ...found.value }
          : found.value;
    }
    if (name !== '') yield kind === 'string' ? (seemsToFit(accepted, 12) ? [] : 12) : 'text';
    const { object, array } = site.outline;
    for (const [step, child] of Array.isArray(value)
      ? [...value.entries()].slice(0, array.prefix.length + 1)
      : Object.entries(isJsonObject(value) ? value : {})) {
      const field = object.aliased.find(({ inputNames }) => inputNames?.some((path) => String(path) === step));
      const childSite = typeof step === 'number' ? array.at(step) : (field?.site ?? object.at(step));
      if (typeof step === 'string') yield replaced(value, [step], undefined);
      if (!childSite) continue;
      for (const spoilt of this.#spoilt(solver, childSite, child, typeof step === 'string' ? step : name || '[]'))
        yield replaced(value, [step], spoilt);
    }
  }
}

/** The conditions that make a value valid, one by one. Of alternatives, those of the one that it meets. */
function rulesOf(formula: Formula, value: JsonValue): Formula[] {
  if (formula.op === 'all') return formula.parts.flatMap((part) => rulesOf(part, value));
  if (formula.op !== 'not' || formula.inner.op !== 'all' || typeof value === 'object') return [formula];
  const met = formula.inner.parts.find((part) => !seemsToFit(part, value));
  return met?.op === 'not' ? rulesOf(met.inner, value) : [formula];
}

function isAboutOneChild(rule: Formula): boolean {
  const statement = rule.op === 'not' ? rule.inner : rule;
  return (
    statement.op === 'field' ||
    statement.op === 'item' ||
    (rule !== statement && statement.op === 'some' && statement.least === 1)
  );
}

/** The names of a field beyond the first that it is looked for under. */
function spareNamesOf({ object }: Site): string[] {
  return object.aliased.flatMap(({ inputNames = [] }) => inputNames.slice(1).map(([first]) => String(first)));
}

function replaced(container: JsonValue, [step = 0]: Path, child: JsonValue | undefined): JsonValue {
  if (Array.isArray(container)) return container.with(Number(step), child ?? null);
  const copy = { ...(isJsonObject(container) ? container : {}) };
  if (child === undefined) delete copy[step];
  else setOwn(copy, String(step), child);
  return copy;
}

function nameOf({ loc, msg }: Issue): string {
  const sentence = msg.replace(/ Did you mean .*$/, '').replace(/\.$/, '');
  return loc.length > 0 ? `${formatPath(loc)}: ${sentence}` : sentence;
}

/** A number from 0 up to 1 that depends only on its arguments (FNV-1a). */
function chance(name: string, seed: number): number {
  let hash = 0x81_1c_9d_c5;
  for (const letter of `${seed} ${name} `) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01_00_01_93);
  return (hash >>> 0) / 2 ** 32;
}
