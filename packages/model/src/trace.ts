import type { SchemaNode } from '@covenant/contract';
import { planOf } from './create-model.ts';
import { type Run, startRun } from './engine/run.ts';
import { validateSite } from './engine/validate.ts';
import type { Model, ValidateOptions, ValidationResult } from './model.ts';
import { mask } from './output/secrets.ts';
import type { Plan } from './plan/plan.ts';
import { Work } from './plan/reach.ts';
import type { Site } from './plan/site.ts';

export interface TraceStep {
  readonly stage: 'coercion' | 'keywords' | 'validation';
  readonly name: string;
  readonly label: string;
  /** A step that only warns is still ok, and has a `msg`. */
  readonly ok: boolean;
  /** After the step. */
  readonly value: unknown;
  readonly msg?: string;
}

export interface Trace {
  readonly steps: readonly TraceStep[];
  readonly result: ValidationResult;
}

const holders = new WeakMap<Plan, Map<SchemaNode, readonly [string, SchemaNode]>>();

/** The name of the field that a node declares, and the object node that has it. */
function declarationOf(plan: Plan, node: SchemaNode): readonly [string, SchemaNode] | undefined {
  const known =
    holders.get(plan) ??
    new Map(
      plan.view.nodes.flatMap((owner) =>
        [...(owner.properties ?? [])].map(([name, each]) => [each, [name, owner] as const]),
      ),
    );
  holders.set(plan, known);
  return known.get(node);
}

function start(model: Model, node: SchemaNode, options: ValidateOptions): { site: Site; run: Run } {
  const plan = planOf(model).inMode(options.mode ?? 'declared');
  if (plan.view.nodes[node.id] !== node) throw new TypeError("The node is not part of this model's contract.");
  const [name, owner] = declarationOf(plan, node) ?? [];
  const run = startRun(options.context);
  run.session.fieldName = name;
  return { site: plan.siteOf([node], owner && plan.siteOf([owner])), run };
}

/** Validates a value against one node of the model's view, on its own. */
export function validateAt(
  model: Model,
  node: SchemaNode,
  value: unknown,
  options: ValidateOptions = {},
): ValidationResult {
  const { site, run } = start(model, node, options);
  return validateSite(site, value, run);
}

/** Validates like `validateAt`, and tells what each step made of the value. */
export function traceValue(
  model: Model,
  node: SchemaNode,
  value: unknown,
  siblings?: Readonly<Record<string, unknown>>,
): Trace {
  const { site, run } = start(model, node, {});
  const steps: TraceStep[] = [];
  run.trace = steps;
  run.session.holder = { ...siblings };
  const result = validateSite(site, value, run, (prepared) => {
    if (steps.some((step) => !step.ok)) return;
    steps.push({
      stage: 'keywords',
      name: 'keywords',
      label: 'Type and limits',
      ok: run.errorCount === 0,
      value: prepared,
    });
  });
  const msg = result.ok ? undefined : result.errors[0]?.msg;
  return { steps: steps.map((step) => (step.ok || step.msg || !msg ? step : { ...step, msg })), result };
}

/** A copy of a raw or a cleaned record in which every secret is masked. */
export function maskSecrets(model: Model, value: unknown): unknown {
  const plan = planOf(model);
  return plan.root.work & Work.hides ? mask(value, plan.root.outline, { plan, forErrors: false }) : value;
}
