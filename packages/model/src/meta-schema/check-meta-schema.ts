import {
  type Dialect,
  dialectOfUri,
  type Finding,
  isJsonNumber,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  metaSchemaOf,
  type Path,
  readContract,
  valueAt,
  writtenSubschemas,
} from '@covenant/contract';
import { check } from '../engine/check.ts';
import { startRun } from '../engine/run.ts';
import type { Issue } from '../model.ts';
import { IssueWriter } from '../output/issues.ts';
import { Plan } from '../plan/plan.ts';
import { explainMetaIssue } from './explain.ts';

const plans = new Map<Dialect, Plan>();

function metaIssues(schema: JsonValue, dialect: Dialect): Issue[] {
  const plan = plans.get(dialect) ?? new Plan(readContract(metaSchemaOf(dialect), { formats: 'annotate' }));
  plans.set(dialect, plan);
  const run = startRun();
  return check(plan.root, schema, run) ? [] : new IssueWriter(plan.root, []).errorsOf(run);
}

/** One finding for each fault of a schema against the meta-schema of its dialect. `path` is where the schema is. */
export function checkMetaSchema(schema: JsonValue, dialect: Dialect, path: Path, file?: string): Finding[] {
  const issues = metaIssues(schema, dialect).filter((issue) => !isBend(issue, schema, dialect));
  if (issues.length === 0 || !isJsonObject(schema)) return [];
  const foreign = foreignResources(schema, dialect, []);
  return [
    ...issues
      .filter(({ loc }) => !foreign.some((resource) => startsWith(loc, resource.path)))
      .map(
        (issue): Finding => ({
          severity: 'error',
          code: 'invalid_schema',
          file,
          ...explainMetaIssue(issue, schema, path),
        }),
      ),
    ...foreign.flatMap((resource) =>
      checkMetaSchema(resource.schema, resource.dialect, [...path, ...resource.path], file),
    ),
  ];
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((step, index) => String(step) === String(path[index]));
}

/** What a later draft made legal, and real files of earlier drafts do anyway. */
function isBend({ type, loc, input, ctx }: Issue, schema: JsonValue, dialect: Dialect): boolean {
  const keyword = loc.at(-1);
  if (keyword === 'enum' && (type === 'unique_items' || type === 'too_short')) return true;
  if (dialect !== 'draft-04') return false;
  if (type === 'too_short') return keyword === 'required' || loc.at(-2) === 'dependencies';
  if (type === 'missing') return isJsonNumber(valueAt(schema, [...loc.slice(0, -1), String(ctx?.required_by)]));
  if (keyword === 'exclusiveMinimum' || keyword === 'exclusiveMaximum') return isJsonNumber(input);
  const wantsSchema = Array.isArray(ctx?.types) && ctx.types.includes('object') && type === 'model_type';
  return typeof input === 'boolean' && wantsSchema;
}

interface Resource {
  readonly path: Path;
  readonly schema: JsonObject;
  readonly dialect: Dialect;
}

/** Embedded schemas that declare another dialect. */
function foreignResources(schema: JsonObject, dialect: Dialect, path: Path): Resource[] {
  return writtenSubschemas(schema).flatMap(([steps, child]) => {
    const own =
      typeof child.$schema === 'string' && typeof child.$id === 'string' ? dialectOfUri(child.$schema) : undefined;
    const below = [...path, ...steps];
    return own && own !== dialect
      ? { path: below, schema: child, dialect: own }
      : foreignResources(child, dialect, below);
  });
}
