import { formatPath, type JsonValue, type Path, type SchemaNode, viewOf } from '@covenant/contract';
import { type Issue, type Model, type Site, validateAtSite } from '@covenant/model';
import { Deadline, isExhaustion } from './deadline.ts';
import type { Direction } from './diff-result.ts';
import { believableStyle } from './examples/believable.ts';
import { plainer } from './examples/plainer.ts';
import type { Formula } from './logic/formula.ts';
import { Logic } from './logic/logic.ts';
import { declaredOnly } from './meaning/declared.ts';
import { classifyNodes, type NodeClasses } from './meaning/node-classes.ts';
import { Translation } from './meaning/translation.ts';
import { itemSuffix } from './solver/arrays.ts';
import { undeclaredName } from './solver/objects.ts';
import type { Witness } from './solver/outcome.ts';
import { Solver } from './solver/solver.ts';

/** What a search for a record that one model accepts and the other refuses has come to. */
type Finding = 'none' | Direction;

const seedsTried = 3;

/** Two models, read into one logic so that what they have in common cancels out. */
export class Comparison {
  readonly classes: NodeClasses;
  readonly nodes: readonly SchemaNode[];
  readonly exact: Translation;
  #rough: Translation | undefined;

  constructor(models: readonly Model[], deadline: Deadline) {
    this.nodes = [...new Set(models.map(({ contract }) => contract))].flatMap((contract) => viewOf(contract).nodes);
    this.classes = classifyNodes(this.nodes, deadline);
    this.exact = new Translation(new Logic(), this.classes, true);
  }

  get rough(): Translation {
    this.#rough ??= new Translation(new Logic(), this.classes, false);
    return this.#rough;
  }

  solver({ logic }: Translation, deadline: Deadline, seed = 0): Solver {
    return new Solver(logic, believableStyle({ nodes: this.nodes, seed }), deadline);
  }

  /** Does `to` accept every record that `from` does? */
  judge(from: Site, to: Site, deadline: Deadline): Direction {
    const anyBreak = this.#search(from, to, false, new Deadline(deadline.remaining * 0.6));
    if (anyBreak === 'none') return { verdict: 'compatible' };
    const declaredBreak = this.#search(from, to, true, deadline);
    if (declaredBreak === 'none')
      return anyBreak.verdict === 'breaking' ? { ...anyBreak, verdict: 'conditional' } : anyBreak;
    return declaredBreak.verdict === 'breaking' || anyBreak.verdict !== 'breaking' ? declaredBreak : anyBreak;
  }

  #search(source: Site, target: Site, onlyDeclared: boolean, deadline: Deadline): Finding {
    const side = `${this.nodes.indexOf(source.plan.view.root)} ${source.heads[0]?.id}`;
    function goalIn(translation: Translation): Formula {
      const { logic } = translation;
      const declared = onlyDeclared ? declaredOnly(logic, source, side, true) : logic.always;
      return logic.all([translation.accepts(source), declared, logic.not(translation.accepts(target))]);
    }
    let solver = this.solver(this.exact, deadline);
    let unconfirmed: Witness | undefined;
    try {
      unconfirmed = solver.solve(goalIn(this.exact), '');
      if (!unconfirmed) return 'none';
      let example = confirmed(source, target, unconfirmed.value);
      for (let seed = this.exact.metTangle ? 0 : 1; !example && seed < seedsTried; seed++) {
        const translation = this.exact.metTangle ? this.rough : this.exact;
        solver = this.solver(translation, deadline, seed);
        const witness = solver.solve(goalIn(translation), '');
        if (!witness) break;
        example = confirmed(source, target, witness.value);
      }
      if (example) return example;
    } catch (error) {
      if (!isExhaustion(error)) throw error;
      if (!unconfirmed)
        return {
          verdict: 'unknown',
          path: trailPath(solver.trail),
          reason: 'The comparison reached its limit of time or depth here.',
        };
    }
    const { path = [], about = 'how these rules work together' } = unconfirmed?.doubt ?? {};
    return {
      verdict: 'unknown',
      path: displayPath(path),
      reason: `Neither a proof nor a failing record was found for ${about}.`,
    };
  }

  /** Whether every value that one site accepts is proved to be accepted by the other. */
  includes(solver: Solver, narrow: Site, wide: Site): boolean {
    const { exact } = this;
    return !solver.solve(exact.logic.without(exact.accepts(narrow), exact.accepts(wide)), '');
  }
}

/** Runs both models on a record. Where it is a break, gives the plainest spelling of it that is one too. */
function confirmed(from: Site, to: Site, witness: JsonValue): Direction | undefined {
  const [accepted, refused] = [validateAtSite(from, witness), validateAtSite(to, witness)];
  if (refused.ok || !accepted.ok) return undefined;
  const cleaned = accepted.value as JsonValue;
  for (const example of [plainer(witness, cleaned), plainer(witness, cleaned, refused.errors[0]?.loc)]) {
    const result = validateAtSite(to, example);
    if (!result.ok && validateAtSite(from, example).ok) return breakingBy(example, result.errors);
  }
  return breakingBy(witness, refused.errors);
}

function breakingBy(example: JsonValue, [first]: readonly Issue[]): Direction {
  return { verdict: 'breaking', example, path: displayPath(first?.loc ?? []), reason: first?.msg ?? '' };
}

/** A path with its indexes left out: `lines[].sku`. */
export function displayPath(path: Path): string {
  return formatPath(path.map((step) => (typeof step === 'number' ? 0 : step))).replaceAll('[0]', '[]');
}

function trailPath(trail: readonly string[]): string {
  const names = trail.filter((name, index) => name && name !== undeclaredName && name !== trail[index - 1]);
  return displayPath(names.slice(0, 12).map((name) => (name.endsWith(itemSuffix) ? 0 : name)));
}
