import type { Declarations } from '../blueprint/declarations.ts';
import { type Code, call, chain, group } from '../blueprint/layout.ts';
import { notesOf } from '../blueprint/notes.ts';
import { renaming, stepsBefore, withoutComputed } from '../blueprint/records.ts';
import {
  type Argument,
  innermost,
  json,
  keywordOf,
  knownFields,
  type Limit,
  type ListBody,
  list,
  type Member,
  type NumberBody,
  type RecordBody,
  resolved,
  type Step,
  step,
  type UnionBody,
  type Value,
} from '../blueprint/value.ts';
import type { Losses } from '../losses.ts';
import { camelCase } from '../naming.ts';
import { docComment, stringLiteral } from '../typescript/syntax.ts';
import { FormulaWriter } from './formulas.ts';
import { formatSchema } from './helpers/formats.ts';
import { jsonCode, literalKey, objectCode, regexLiteral } from './syntax.ts';

/** A schema, and the methods that are called on it in turn. */
type Chain = [head: Code, ...methods: Code[]];

const limitMethods = {
  minimum: 'min',
  exclusiveMinimum: 'gt',
  maximum: 'max',
  exclusiveMaximum: 'lt',
  multipleOf: 'multipleOf',
  minLength: 'min',
  maxLength: 'max',
  minItems: 'min',
  maxItems: 'max',
} as const;
const comparisons: Record<string, string> = {
  minimum: '>=',
  exclusiveMinimum: '>',
  maximum: '<=',
  exclusiveMaximum: '<',
};
const freshDefaults = {
  now: '() => new Date().toISOString()',
  today: '() => new Date().toISOString().slice(0, 10)',
  uuid: '() => crypto.randomUUID()',
};
const changingGuards = new Set(['keys_matching', 'other_entries', 'keep_keys']);
const plainSchemas = { any: 'z.unknown()', never: 'z.never()', boolean: 'z.boolean()', null: 'z.null()' };
const laxGaps: Record<string, string> = {
  duration: 'Lax mode reads a duration from ISO text or seconds, but not from a spelling such as 04:30:00.',
  decimal: 'Lax mode leaves decimal text as it is spelt, so that +01.5 does not become 1.5.',
};

function messageOf({ message }: Limit): Code[] {
  return message === undefined ? [] : [stringLiteral(message)];
}

/** Whether Zod would let `undefined` through, and with it an absent field. */
function takesAnything(value: Value): boolean {
  const { body } = innermost(value);
  return (
    body.kind === 'any' || body.kind === 'condition' || (body.kind === 'union' && body.branches.some(takesAnything))
  );
}

/** The steps that must see a value before its body does, and those that can judge what the body gives. */
function stepsOf(value: Value): { before: Step[]; after: Step[] } {
  const { body, guards, rules } = value;
  const inherits = body.kind === 'record' && body.members.some(({ name }) => name in Object.prototype);
  const naming = body.kind === 'record' ? [...renaming(body), ...withoutComputed(body)] : [];
  const canWait = !value.changes && !guards.some(({ name }) => changingGuards.has(name));
  const before = stepsBefore({ conversions: value.conversions, guards: canWait ? [] : guards }, naming);
  return {
    before: inherits ? [...before, step('own_keys_only')] : before,
    after: canWait ? [...guards, ...rules] : rules,
  };
}

export class SchemaWriter {
  /** Every word of the code so far that may name a helper. */
  readonly used = new Set<string>();
  /** The declarations that have been written, which later ones can name without `z.lazy`. */
  readonly written = new Set<Value>();
  readonly #declarations: Declarations;
  readonly #losses: Losses;
  readonly #formulas: FormulaWriter;

  constructor(declarations: Declarations, losses: Losses) {
    this.#declarations = declarations;
    this.#losses = losses;
    this.#formulas = new FormulaWriter(losses, (code) => this.#use(code));
  }

  definition(value: Value): Code {
    return chain(this.#definition(value));
  }

  #use(code: string): string {
    for (const word of code.match(/(?<!\w|[^.]\.)\w+/g) ?? []) this.used.add(word);
    return code;
  }

  #chain(value: Value): Chain {
    const name = this.#declarations.nameOf(value);
    if (name === undefined) return this.#definition(value);
    return [this.written.has(value) ? name : `z.lazy(() => ${name})`];
  }

  #schema(value: Value): Code {
    return chain(this.#chain(value));
  }

  #definition(value: Value): Chain {
    const { body, shape } = value;
    const { before, after } = stepsOf(value);
    const formulas = body.kind === 'record' ? this.#formulas.ofRecord(body, shape) : undefined;
    const isFrozen = shape?.config.frozen && !value.isTest && (body.kind === 'record' || body.kind === 'list');
    const schema: Chain = [
      ...this.#body(value),
      ...(value.isNullable ? ['.nullable()'] : []),
      ...after.map((each) => call('.superRefine', [this.#argument(each, value)])),
      ...(formulas ? [...formulas.checks, ...formulas.computed] : []),
      ...(isFrozen ? ['.readonly()'] : []),
    ];
    const [only, ...others] = before;
    if (!only) return schema;
    // A rule gives nothing back, and `inTurn` then passes its input on.
    const isRule = only.name === 'not_null' || (value.guards.includes(only) && !changingGuards.has(only.name));
    return [
      call('z.preprocess', [
        this.#argument(isRule || others.length > 0 ? step('in_turn', before) : only, value),
        chain(schema),
      ]),
    ];
  }

  #body(value: Value): Chain {
    const { body } = value;
    switch (body.kind) {
      case 'string':
        return [
          body.format ? this.#use(formatSchema(body.format)) : 'z.string()',
          ...body.limits.map((limit) => this.#limit(limit)),
        ];
      case 'integer':
      case 'number':
        return this.#number(body);
      case 'constants': {
        const [only, ...others] = body.constants;
        if (only !== undefined && others.length === 0) return [call('z.literal', [jsonCode(only)])];
        const isText = body.constants.every((constant) => typeof constant === 'string' && constant !== '__proto__');
        return [call(isText ? 'z.enum' : 'z.literal', [jsonCode([...body.constants])])];
      }
      case 'list':
        return this.#list(body);
      case 'record':
        return this.#record(body);
      case 'union':
        return [this.#union(body, value)];
      case 'same':
        return this.#chain(body.as);
      case 'other':
        return [this.#argument(step('other_than', body.except.map(json)), value)];
      case 'condition':
        return [this.#argument(step('conditional', [body.test, body.then, body.else]), value)];
      default:
        return [plainSchemas[body.kind]];
    }
  }

  #limit(limit: Limit): Code {
    if (limit.keyword === 'pattern') return call('.regex', [regexLiteral(limit.pattern.source), ...messageOf(limit)]);
    return call(`.${limitMethods[limit.keyword]}`, [String(limit.bound), ...messageOf(limit)]);
  }

  #number({ kind, isWide, limits }: NumberBody): Chain {
    const wide = kind === 'integer' ? 'wideInteger()' : 'z.number().or(z.bigint())';
    const methods = limits.map((limit) => {
      if (limit.keyword === 'multipleOf' && (isWide || kind === 'number' || !Number.isInteger(limit.bound))) {
        return call('.superRefine', [call(this.#use('multipleOf'), [jsonCode(limit.bound)])]);
      }
      if (!isWide || limit.keyword === 'pattern') return this.#limit(limit);
      const sign = comparisons[limit.keyword];
      const message = stringLiteral(limit.message ?? `Must be ${sign} ${limit.bound}.`);
      return call('.refine', [[`(number) => number ${sign} `, jsonCode(limit.bound)], message]);
    });
    return [isWide ? this.#use(wide) : kind === 'integer' ? 'z.int()' : 'z.number()', ...methods];
  }

  #list({ prefix, items, limits }: ListBody): Chain {
    const rest = items ? this.#schema(items) : 'z.unknown()';
    if (prefix.length === 0) return [call('z.array', [rest]), ...limits.map((limit) => this.#limit(limit))];
    const bounds = limits.filter((limit) => 'bound' in limit);
    const least = Number(bounds.find(({ keyword }) => keyword === 'minItems')?.bound ?? 0);
    const isEnd = ({ keyword, bound }: (typeof bounds)[number]): boolean =>
      keyword === 'maxItems' && bound === prefix.length;
    const isClosed = (items && resolved(items).body.kind === 'never') || bounds.some(isEnd);
    const positions = prefix.map((item, at) => chain([...this.#chain(item), ...(at < least ? [] : ['.optional()'])]));
    const isImplied = (limit: (typeof bounds)[number]): boolean =>
      isEnd(limit) ||
      (limit.keyword === 'minItems' &&
        limit.bound <= prefix.length &&
        !prefix.some(takesAnything) &&
        limit.bound === least);
    return [
      call('z.tuple', [group('[', positions, ']'), ...(isClosed ? [] : [rest])]),
      ...bounds
        .filter((limit) => !isImplied(limit))
        .map((limit) =>
          call('.check', [call(`z.${limitMethods[limit.keyword]}Length`, [String(limit.bound), ...messageOf(limit)])]),
        ),
    ];
  }

  #record({ members, extra, rest, computed }: RecordBody): Chain {
    if (members.length + computed.length === 0 && rest) return [call('z.record', ['z.string()', this.#schema(rest)])];
    const fields = members.flatMap((member) => {
      if (member.name !== '__proto__') return [this.#member(member)];
      const place = member.value.shape?.node ?? { path: [], file: undefined };
      this.#losses.add(place, 'Zod never keeps a key called __proto__, so this field is neither checked nor kept.');
      return [];
    });
    const kind = rest || extra === 'ignore' ? 'z.object' : extra === 'forbid' ? 'z.strictObject' : 'z.looseObject';
    return [
      call(kind, [objectCode(fields, fields.length > 1)]),
      ...(rest ? [call('.catchall', [this.#schema(rest)])] : []),
    ];
  }

  #member({ name, value, shape, isRequired, fallback }: Member): Code {
    const schema = this.#chain(value);
    if (fallback?.fresh) schema.push(`.default(${freshDefaults[fallback.fresh]})`);
    else if (fallback) {
      const cast = fallback.fits ? '' : ' as never';
      const isShared = typeof fallback.json === 'object' && fallback.json !== null && !fallback.isChecked;
      const given = jsonCode(fallback.json);
      const fresh = Array.isArray(fallback.json) ? ['() => ', given] : ['() => (', given, ')'];
      schema.push(call(fallback.isChecked ? '.prefault' : '.default', [[isShared ? fresh : given, cast]]));
    } else if (!isRequired) schema.push('.optional()');
    else if (takesAnything(value)) schema.push('.nonoptional()');
    const isOwn = shape && (shape.node.description !== undefined || this.#declarations.nameOf(value) === undefined);
    const comment = isOwn
      ? docComment([shape.description, ...notesOf(shape), shape.deprecated ? '@deprecated' : undefined])
      : '';
    return [comment, `${literalKey(name)}: `, chain(schema)];
  }

  /** Whether Zod can read the tag's constants from the branch. */
  #showsTag(branch: Value, tag: string): boolean {
    const value = resolved(branch);
    const member = value.body.kind === 'record' ? value.body.members.find(({ name }) => name === tag) : undefined;
    const constant = member && resolved(member.value);
    const isLazy = [branch, value].some((each) => this.#declarations.isCyclic(each));
    return (
      constant?.body.kind === 'constants' &&
      stepsOf(constant).before.length + stepsOf(value).before.length === 0 &&
      !isLazy
    );
  }

  #union(body: UnionBody, owner: Value): Code {
    const { branches, choice, tag, converts } = body;
    if (choice === 'best' || (choice === 'one' && converts)) {
      const options = { fields: knownFields(body), exclusive: choice === 'one' ? json(true) : undefined };
      return this.#argument(step('best_of', [list(branches)], options), owner);
    }
    const options = this.#argument(list(branches), owner);
    const isTagged = tag !== undefined && branches.every((branch) => this.#showsTag(branch, tag));
    if (isTagged) return call('z.discriminatedUnion', [stringLiteral(tag), options]);
    return call(choice === 'one' ? 'z.xor' : 'z.union', [options]);
  }

  #argument(argument: Argument, owner: Value): Code {
    const inner = (each: Argument): Code => this.#argument(each, owner);
    switch (argument.kind) {
      case 'value':
        return this.#schema(argument);
      case 'json':
        return jsonCode(argument.json);
      case 'list':
        return group('[', argument.items.map(inner), ']');
      case 'pattern':
        return regexLiteral(argument.source, argument.ignoreCase);
      case 'formula':
        return this.#formulas.ofValue(argument, owner.shape);
      case 'step': {
        const options = Object.entries(argument.options).flatMap(([name, each]) =>
          each ? [[`${camelCase(name)}: `, inner(each)]] : [],
        );
        const args = argument.name === 'lax' ? [this.#laxReaders(argument, owner)] : argument.args.map(inner);
        return call(this.#use(camelCase(argument.name)), [
          ...args,
          ...(options.length > 0 ? [objectCode(options)] : []),
        ]);
      }
    }
  }

  #laxReaders({ args }: Step, { shape }: Value): Code {
    const targets = args.flatMap((each) => (each.kind === 'json' ? String(each.json) : []));
    for (const gap of targets.flatMap((target) => laxGaps[target] ?? [])) {
      if (shape) this.#losses.add(keywordOf(shape.node, 'format'), gap);
    }
    return group(
      '[',
      targets.map((target) => this.#use(camelCase(`lax ${target}`))),
      ']',
    );
  }
}
