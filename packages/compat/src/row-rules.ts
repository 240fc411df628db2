import { inputNamesOf, type JsonValue, type Path, type Shape, valueAt } from '@covenant/contract';
import { type FieldPlan, type Site, validateAtSite } from '@covenant/model';
import { listed } from './changes/words.ts';
import { type Comparison, displayPath } from './comparison.ts';
import { type Deadline, unlessExhausted } from './deadline.ts';
import type { Direction } from './diff-result.ts';
import { type Formula, valueKey } from './logic/formula.ts';
import { holdsAt } from './meaning/aliases.ts';
import { untouchedBy } from './meaning/conversions.ts';
import { readKey } from './meaning/output-key.ts';

/** A rule across the rows of a data set. As in SQL, an empty value is never a duplicate, and a primary key has none. */
interface Key {
  readonly names: readonly string[];
  readonly paths: readonly Path[];
  readonly isPrimary: boolean;
}

interface Table {
  readonly site: Site;
  readonly keys: readonly Key[];
}

/** The break, or the doubt, that keys and references add where every single record is fine. */
export function judgeRows(comparison: Comparison, from: Site, to: Site, deadline: Deadline): Direction | undefined {
  const [source, target] = [tableOf(from), tableOf(to)];
  const check = new KeyCheck(comparison, source, target, deadline);
  const hasReferences = target.site.plan.view.nodes.some(({ references }) => references !== undefined);
  const findings = target.keys.flatMap((key) => {
    const path = listed(key.names);
    const unknown: Direction = {
      verdict: 'unknown',
      path,
      reason: 'Neither a proof nor failing rows were found for this key.',
    };
    return unlessExhausted(() => check.judge(key, unknown)) ?? [unknown];
  });
  return (
    findings.find(({ verdict }) => verdict === 'breaking') ??
    findings[0] ??
    (hasReferences ? newReference(source.site, target.site) : undefined)
  );
}

function tableOf(root: Site): Table {
  const site = (root.shape?.kind === 'array' && root.array.rest) || root;
  const { primaryKey = [], uniqueKeys = [], fields = [] } = site.shape ?? {};
  const keys = [primaryKey, ...uniqueKeys].map((names, index) => ({
    names,
    paths: names.map((name) => (fields.some((field) => field.name === name) ? [name] : name.split('.'))),
    isPrimary: index === 0,
  }));
  return { site, keys: keys.filter(({ names }) => names.length > 0) };
}

function breaks({ site, keys }: Table, rows: readonly JsonValue[]): boolean {
  const results = rows.map((row) => validateAtSite(site, row));
  const cleaned = results.flatMap((result) => (result.ok ? [result.value as JsonValue] : []));
  if (cleaned.length < rows.length) return true;
  return keys.some(({ paths, isPrimary }) => {
    const filled = cleaned
      .map((row) => paths.map((path) => valueAt(row, path) ?? null))
      .filter((values) => !values.includes(null));
    return (isPrimary && filled.length < rows.length) || new Set(filled.map(valueKey)).size < filled.length;
  });
}

function isGivenAsIs({ site, inputNames, default: fallback, freshDefault, computed }: FieldPlan): boolean {
  const isScalar = !site.hasFields && !site.hasItems && site.choices.length === 0 && !site.readsScope;
  return isScalar && [inputNames, fallback, freshDefault, computed, site.onError].every((each) => each === undefined);
}

/** Other ways to write a value, which a clean-up step may make the same. */
function lookalikesOf(value: JsonValue | undefined): JsonValue[] {
  if (typeof value === 'number') return [String(value), value + 0.5];
  return typeof value === 'string'
    ? [value.toLowerCase(), value.toUpperCase(), ` ${value}`, `0${value}`].filter((text) => text !== value)
    : [];
}

class KeyCheck {
  readonly #comparison: Comparison;
  readonly #source: Table;
  readonly #target: Table;
  readonly #deadline: Deadline;

  constructor(comparison: Comparison, source: Table, target: Table, deadline: Deadline) {
    this.#comparison = comparison;
    this.#source = source;
    this.#target = target;
    this.#deadline = deadline;
  }

  judge(key: Key, unknown: Direction): Direction[] {
    const sameValues = key.paths.filter((path) => this.#readsAlike(path)).map((path) => valueKey([...path]));
    const implying = this.#source.keys.filter(({ paths }) =>
      paths.every((path) => sameValues.includes(valueKey([...path]))),
    );
    const staysFilled = !key.isPrimary || key.paths.every((path) => this.#isAlwaysFilled(path));
    if (implying.length > 0 && staysFilled) return [];
    const example = [...this.#repeatingRows(key), ...this.#emptyRows(key)].find(
      (rows) => !breaks(this.#source, rows) && breaks(this.#target, rows),
    );
    if (!example) return [unknown];
    const reason =
      example.length > 1 ? 'Must be unique across rows.' : 'Must be filled: it is part of the primary key.';
    return [{ verdict: 'breaking', example, acrossRows: true, path: listed(key.names), reason }];
  }

  #readsAlike(path: Path): boolean {
    const { exact } = this.#comparison;
    const sites = [this.#source.site, this.#target.site] as const;
    if (readKey(exact, sites[0], path) === readKey(exact, sites[1], path)) return true;
    // Clean-up steps do no harm to a key if they leave alone every value that both contracts accept.
    const fields = sites.flatMap(
      (site) => (path.length === 1 && site.choices.length === 0 && site.object.fields.get(String(path[0]))) || [],
    );
    if (fields.length < 2 || !fields.every(isGivenAsIs)) return false;
    const { logic } = exact;
    const accepted = logic.all(fields.map(({ site }) => exact.accepts(site)));
    const untouched = logic.all(fields.map(({ site }) => untouchedBy(logic, site)));
    return !this.#comparison.solver(exact, this.#deadline).solve(logic.without(accepted, untouched), '');
  }

  #isAlwaysFilled(path: Path): boolean {
    const inOldKey = this.#source.keys.some(
      ({ isPrimary, paths }) => isPrimary && paths.some((each) => String(each) === String(path)),
    );
    if (inOldKey) return this.#readsAlike(path);
    let shape = this.#target.site.shape;
    for (const step of path) {
      const field = shape?.fields.find(({ name }) => name === step);
      if (!field?.required || field.shape.nullable || field.shape.onError) return false;
      shape = field.shape;
    }
    return true;
  }

  /** Where the old contract looks for a field first. */
  #inputPath(path: Path): Path {
    let shape: Shape | undefined = this.#source.site.shape;
    return path.flatMap((step) => {
      const field = shape?.fields.find(({ name }) => name === step);
      shape = field?.shape;
      return (field && inputNamesOf(field)[0]) ?? [step];
    });
  }

  #row(...wishes: Formula[]): JsonValue | undefined {
    const { rough } = this.#comparison;
    const goal = rough.logic.all([rough.accepts(this.#source.site), rough.accepts(this.#target.site), ...wishes]);
    return this.#comparison.solver(rough, this.#deadline).solve(goal, '')?.value;
  }

  /** Pairs of rows that agree on this key and differ on each of the old ones. */
  #repeatingRows(key: Key): JsonValue[][] {
    const { logic } = this.#comparison.rough;
    const shared = key.paths.map((path) => this.#inputPath(path));
    const oldKeys = this.#source.keys.map(({ paths }) => paths.map((path) => this.#inputPath(path)));
    const first = this.#row(
      ...[...shared, ...oldKeys.flat()].map((path) => holdsAt(logic, path, logic.not(logic.kind('null')))),
    );
    if (first === undefined) return [];
    function same(path: Path): Formula {
      return logic.among([valueAt(first, path) ?? null]);
    }
    const differing = oldKeys.map((paths) =>
      logic.any(paths.map((path) => holdsAt(logic, path, logic.not(logic.any([same(path), logic.kind('null')]))))),
    );
    const second = this.#row(...shared.map((path) => holdsAt(logic, path, same(path))), ...differing);
    const respelt = shared.flatMap((path) =>
      lookalikesOf(valueAt(first, path)).map((value) =>
        this.#row(
          ...shared.map((each) => holdsAt(logic, each, each === path ? logic.among([value]) : same(each))),
          ...differing,
        ),
      ),
    );
    return [second, ...respelt].filter((row) => row !== undefined).map((row) => [first, row]);
  }

  #emptyRows({ paths, isPrimary }: Key): JsonValue[][] {
    const { logic } = this.#comparison.rough;
    const filled = logic.not(logic.kind('null'));
    const oldPrimary = this.#source.keys
      .flatMap((key) => (key.isPrimary ? key.paths : []))
      .map((path) => holdsAt(logic, this.#inputPath(path), filled));
    const rows = (isPrimary ? paths : []).map((path) =>
      this.#row(...oldPrimary, logic.not(holdsAt(logic, this.#inputPath(path), filled))),
    );
    return rows.filter((row) => row !== undefined).map((row) => [row]);
  }
}

/** A foreign key depends on another table's rows, which no record of this one can show. */
function newReference(source: Site, target: Site, path: Path = [], seen = new Set<Site>()): Direction | undefined {
  if (seen.has(target)) return undefined;
  seen.add(target);
  for (const { name, site } of target.outline.object.list) {
    const old = source.outline.object.fields.get(name)?.site;
    const references = site.first('references');
    if (old && references !== undefined && references !== old.first('references')) {
      const reason = `Whether every value is found in ${references} depends on the rows of that table.`;
      return { verdict: 'unknown', path: displayPath([...path, name]), reason };
    }
    const inner = old && site.hasFields ? newReference(old, site, [...path, name], seen) : undefined;
    if (inner) return inner;
  }
  return undefined;
}
