import { noScope } from '../engine/apply-steps.ts';
import { Run } from '../engine/run.ts';
import { Session } from '../engine/session.ts';
import { validateSite } from '../engine/validate.ts';
import { isRecord, maxDepth, nestsDeeperThan } from '../engine/values.ts';
import { findCoercion, Lossy, Refusal } from '../language.ts';
import { directBranch } from '../plan/choices.ts';
import { Work } from '../plan/reach.ts';
import type { Site } from '../plan/site.ts';
import { directUnionOf, isCovered } from './coverage.ts';
import { objectBody } from './object-code.ts';
import { type Code, join, js, Program } from './program.ts';
import { assertionCode } from './shortcuts.ts';

/** What generated code returns for a value that it cannot vouch for. The interpreter then says why. */
export const unsure = Symbol('unsure');

/** Thrown where generated code could not give a rule its siblings. */
export class NotCompilable extends Error {}

const mostFunctions = 300;

function isPassable(value: unknown, depth: number): boolean {
  return (Array.isArray(value) || isRecord(value)) && !nestsDeeperThan(value, maxDepth - depth - 1);
}

/** Writes the code for the sites of one plan. Every function has the parameters `input` and `depth`. */
export class Emitter {
  readonly program = new Program();
  readonly giveUp: Code = js`return ${this.program.constant(unsure)};`;
  private readonly functions = new Map<object, Code>();
  private readonly hasScopedRules: boolean;

  constructor(hasScopedRules: boolean) {
    this.hasScopedRules = hasScopedRules;
  }

  unless(condition: Code): Code {
    return js`if (!(${condition})) ${this.giveUp}`;
  }

  /** A value that nothing looks into must still be plain data of a sane depth. */
  untouched(value: Code): Code {
    return this.unless(
      js`typeof ${value} !== 'object' || ${value} === null || ${this.program.constant(isPassable)}(${value}, depth)`,
    );
  }

  /**
   * Statements that turn the variable `value` into its cleaned form. Validations that read siblings are left to
   * the caller, which says so with `isField`.
   */
  value(site: Site, value: Code, isField = false): Code {
    if (site.never) return this.giveUp;
    if (!isCovered(site) || this.functions.size > mostFunctions) return this.interpreted(site, value);
    const union = directUnionOf(site);
    if ((!isField && site.readsScope) || union?.branches.some((branch) => branch.readsScope)) throw new NotCompilable();
    const converted = this.conversions(site, value);
    const asserted = this.assertions(site, value);
    if (!union) return js`${converted}\n${asserted}\n${this.contents(site, value)}`;

    const branchCode = (branch: Site): Code =>
      branch.never ? this.giveUp : js`${this.assertions(branch, value)}\n${this.contents(site.with(branch), value)}`;
    if (union.nullable) {
      const { valueBranch, nullBranch = valueBranch } = union.nullable;
      return js`${converted}
        if (${value} !== null) { ${this.conversions(valueBranch, value)} }
        ${asserted}
        if (${value} === null) { ${branchCode(nullBranch)} } else { ${branchCode(valueBranch)} }`;
    }
    const pick = this.program.constant((given: unknown) => directBranch(union, given));
    const cases = union.branches.map(
      (branch) => js`case ${this.program.constant(branch)}: { ${branchCode(branch)} break; }`,
    );
    return js`${converted}\n${asserted}\nswitch (${pick}(${value})) { ${cases} default: ${this.giveUp} }`;
  }

  validations(site: Site, value: Code): Code[] {
    const scope = this.program.constant(noScope);
    return site.validations
      .filter((step) => !step.readsScope)
      .map((step) => this.unless(js`${this.program.constant(step.apply)}(${value}, ${scope}) === ${value}`));
  }

  private interpreted(site: Site, value: Code): Code {
    if (this.hasScopedRules && site.work & (Work.judges | Work.converts)) throw new NotCompilable();
    function interpret(given: unknown, depth: number): unknown {
      const session = new Session(undefined);
      session.path.length = depth + 1;
      const result = validateSite(site, given, new Run(session));
      return result.ok && result.warnings.length === 0 ? result.value : unsure;
    }
    return this.replace(value, js`${this.program.constant(interpret)}(${value}, depth)`);
  }

  private replace(value: Code, call: Code): Code {
    return js`${value} = ${call}; if (${value} === ${this.program.constant(unsure)}) ${this.giveUp}`;
  }

  private conversions(site: Site, value: Code): Code {
    if (!site.converts || site.conversions.length === 0) return js``;
    const [scope, refusal, lossy] = [noScope, Refusal, Lossy].map((each) => this.program.constant(each)) as [
      Code,
      Code,
      Code,
    ];
    const steps = site.conversions.map(
      (step) => js`${value} = ${this.program.constant(step.apply)}(${value}, ${scope});
        if (typeof ${value} === 'object' && (${value} instanceof ${refusal} || ${value} instanceof ${lossy})) ${this.giveUp}`,
    );
    const isTooDeep = js`${this.program.constant(nestsDeeperThan)}(${value}, ${maxDepth - 1} - depth)`;
    return js`if (typeof ${value} === 'object' && ${isTooDeep}) ${this.giveUp}\n${steps}`;
  }

  private assertions(site: Site, value: Code): Code[] {
    // What a coercion gives need not be read again, unless a branch has converted it since.
    const given =
      site.choices.length === 0 ? findCoercion(site.conversions.at(-1)?.name ?? '')?.givesFormat : undefined;
    return site.assertions
      .filter(({ format }) => given === undefined || format !== given)
      .map((assertion) => this.unless(assertionCode(assertion, value, this.program)));
  }

  /** What is inside the value, and then its own validations. */
  private contents(site: Site, value: Code): Code {
    const allows = (type: 'array' | 'object'): boolean => site.types?.includes(type) ?? true;
    const rules = js`${this.validations(site, value)}`;
    if (!allows('array') && !allows('object')) return rules;
    const cases: Code[] = [];
    if (site.hasItems && site.array.rest && allows('array')) {
      cases.push(js`if (Array.isArray(${value})) { ${this.items(site.array.rest, value)} ${rules} }`);
    }
    if ((site.hasFields || site.hasRules) && allows('object')) {
      const call = this.replace(value, js`${this.objectFunction(site)}(${value}, depth + 1)`);
      cases.push(js`if (typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value})) { ${call} }`);
    }
    return join([...cases, js`{ ${this.untouched(value)} ${rules} }`], js` else `);
  }

  private items(itemSite: Site, value: Code): Code {
    const name = this.functionFor(itemSite, 'items', () => {
      return js`const result = [];
        for (let index = 0; index < input.length; index++) {
          let item = input[index];
          ${this.value(itemSite, js`item`)}
          result.push(item);
        }
        return result;`;
    });
    return this.replace(value, js`${name}(${value}, depth + 1)`);
  }

  private objectFunction(site: Site): Code {
    return this.functionFor(site, 'fields', () => objectBody(site, this));
  }

  private functionFor(site: Site, kind: 'items' | 'fields', body: () => Code): Code {
    const key = kind === 'items' ? site.array : site.object;
    let name = this.functions.get(key);
    if (!name) {
      name = this.program.freshName();
      this.functions.set(key, name);
      this.program.define(
        js`function ${name}(input, depth) {\nif (depth >= ${maxDepth - 1}) ${this.giveUp}\n${body()}\n}`,
      );
    }
    return name;
  }
}
