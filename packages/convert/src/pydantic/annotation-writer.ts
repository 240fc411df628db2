import type { SchemaNode } from '@covenant/contract';
import type { Declarations } from '../blueprint/declarations.ts';
import { type FormulaSite, type Translation, translateOrLose, unlessSkipped } from '../blueprint/formula.ts';
import { type Code, call, flat, group } from '../blueprint/layout.ts';
import { Untranslatable } from '../blueprint/terms.ts';
import {
  type Argument,
  allowsNull,
  type Formula,
  json,
  keywordOf,
  knownFields,
  type Limit,
  type ListBody,
  list,
  type Pattern,
  resolved,
  type Step,
  step,
  type UnionBody,
  type Value,
} from '../blueprint/value.ts';
import type { Losses } from '../losses.ts';
import { formatType } from './helpers/formats.ts';
import { attributesOf, isClass, nativeTextType } from './members.ts';
import { compiledPattern, fieldPattern, replacementTemplate } from './patterns.ts';
import { jsonCode, stringLiteral } from './syntax.ts';

/** A type with the metadata that `Annotated` adds to it. */
interface Annotation {
  readonly type: Code;
  readonly metadata: readonly Code[];
  /** A name in quotes, which `|` cannot join. */
  readonly isQuoted?: boolean;
}

const limitOptions = {
  minimum: 'ge',
  exclusiveMinimum: 'gt',
  maximum: 'le',
  exclusiveMaximum: 'lt',
  multipleOf: 'multiple_of',
  minLength: 'min_length',
  maxLength: 'max_length',
  minItems: 'min_length',
  maxItems: 'max_length',
} as const;
const laxTypes: Record<string, string> = {
  integer: 'int',
  number: 'float',
  boolean: 'bool',
  date: 'date',
  'date-time': 'datetime',
  time: 'time',
  duration: 'timedelta',
  uuid: 'UUID',
  decimal: 'Decimal',
};
/** After these conversions nothing is left that Pydantic's plain type would take too readily. */
const convertedTypes: Record<string, string> = {
  'integer coerce_to_integer': 'int',
  'number coerce_to_float': 'float',
  'boolean coerce_to_boolean': 'bool',
};
const strictTypes = { integer: 'JsonInteger', number: 'JsonNumber', boolean: 'StrictBool' };

/** A limit on integers with a whole bound, which is all that Pydantic takes there. */
function wholeLimit(limit: Limit): Limit {
  if (limit.keyword === 'pattern' || limit.keyword === 'multipleOf' || typeof limit.bound === 'bigint') return limit;
  const roundsUp = limit.keyword === 'minimum' || limit.keyword === 'exclusiveMaximum';
  return { ...limit, bound: BigInt(roundsUp ? Math.ceil(limit.bound) : Math.floor(limit.bound)) };
}

export class AnnotationWriter {
  /** Every word of the code so far that may name a helper or an import. */
  readonly used = new Set<string>();
  /** The declarations that have been written, which later ones can name without quotes. */
  readonly written = new Set<Value>();
  /** The nodes whose secrets have a type that masks them. */
  readonly masked = new Set<SchemaNode>();
  readonly declarations: Declarations;
  readonly losses: Losses;

  constructor(declarations: Declarations, losses: Losses) {
    this.declarations = declarations;
    this.losses = losses;
  }

  use(code: string): string {
    for (const word of code.match(/(?<![\w."])\w+/g) ?? []) this.used.add(word);
    return code;
  }

  call(name: string, args: readonly Code[]): Code {
    return call(this.use(name), args);
  }

  /** `name[...]`, in which a comma after a single item would make a tuple. */
  subscript(name: string, ...items: Code[]): Code {
    return group(`${this.use(name)}[`, items, ']', { separator: items.length > 1 ? ',' : '' });
  }

  /** The type of a field, an item or a map's value, which masks it if it is a secret. */
  held(value: Value, shape = value.shape): Code {
    const type = this.reference(value);
    if (!shape?.secret || value.isTest) return type;
    for (const part of shape.parts) this.masked.add(part);
    const secret = type === 'str' ? this.use('SecretStr') : this.subscript('Secret', type);
    return allowsNull(value) ? this.subscript('Optional', secret) : secret;
  }

  /** How a field or a helper's argument names the value. */
  reference(value: Value): Code {
    return this.#code(this.#annotation(value));
  }

  /** What stands behind the name of a value that is no class. */
  definition(value: Value): Code {
    return this.#code(this.#definition(value));
  }

  steps(helper: string, steps: readonly Step[], owner: Value): Code[] {
    return steps.length === 0
      ? []
      : [
          this.call(
            helper,
            steps.map((each) => this.#argument(each, owner)),
          ),
        ];
  }

  translate(
    formula: Parameters<typeof translateOrLose>[0],
    site: Pick<FormulaSite, 'object' | 'value' | 'read'>,
  ): Translation | undefined {
    const syntax: Omit<FormulaSite, keyof typeof site> = {
      language: 'python',
      literal: (value) => flat(jsonCode(value)),
      pattern: (source) => this.use('re') && compiledPattern(source),
      use: (code) => this.use(code),
    };
    return translateOrLose(formula, { ...site, ...syntax }, this.losses);
  }

  #code({ type, metadata }: Annotation): Code {
    return metadata.length === 0 ? type : group(`${this.use('Annotated')}[`, [type, ...metadata], ']');
  }

  #plain(type: string, ...metadata: Code[]): Annotation {
    return { type: this.use(type), metadata };
  }

  #annotation(value: Value): Annotation {
    const name = this.declarations.nameOf(value);
    if (name === undefined) return this.#definition(value);
    return this.written.has(value) ? { type: name, metadata: [] } : { type: `"${name}"`, metadata: [], isQuoted: true };
  }

  #either(branches: readonly Annotation[]): Code {
    const codes = branches.map((branch) => this.#code(branch));
    const isBare = ({ isQuoted, metadata }: Annotation): boolean => isQuoted === true && metadata.length === 0;
    const needsBrackets = branches.some(isBare) || codes.filter((code) => code === 'None').length > 1;
    if (needsBrackets || (codes.length > 2 && flat(codes).length > 80))
      return group(`${this.use('Union')}[`, codes, ']');
    return codes.flatMap((code, at) => (at === 0 ? [code] : [' | ', code]));
  }

  #definition(value: Value): Annotation {
    const body = this.#body(value);
    const whole = value.isNullable ? { type: this.#either([body, this.#plain('None')]), metadata: [] } : body;
    const before = this.steps('first_apply', [...value.conversions, ...value.guards], value);
    return { ...whole, metadata: [...whole.metadata, ...before, ...this.steps('then_check', value.rules, value)] };
  }

  #body(value: Value): Annotation {
    const { body } = value;
    const first = (...steps: Step[]): Code[] => this.steps('first_apply', steps, value);
    switch (body.kind) {
      case 'string': {
        if (body.format === 'regex' && value.shape) {
          this.losses.add(
            keywordOf(value.shape.node, 'format'),
            'A regular expression is judged by the syntax of Python.',
          );
        }
        const limits = this.#limits(body.limits, value);
        if (body.format === undefined) return this.#plain('str', ...limits);
        const type = this.use(nativeTextType(value) ?? formatType(body.format));
        // Pydantic's own engine runs a pattern only directly on text.
        return limits.length === 0 ? this.#plain(type) : this.#plain('str', ...limits, `*${type}.__metadata__`);
      }
      case 'integer':
      case 'number':
      case 'boolean': {
        const type = convertedTypes[`${body.kind} ${value.conversions.at(-1)?.name}`] ?? strictTypes[body.kind];
        const limits = 'limits' in body ? body.limits : [];
        return this.#plain(type, ...this.#limits(body.kind === 'integer' ? limits.map(wholeLimit) : limits, value));
      }
      case 'constants': {
        const type = group(`${this.use('Literal')}[`, body.constants.map(jsonCode), ']');
        // Python takes True for 1.
        const isExact = body.constants.every((constant) => typeof constant === 'string');
        return { type, metadata: isExact ? [] : first(step('only_allow', [json([...body.constants])])) };
      }
      case 'list':
        return this.#list(body, value);
      case 'record':
        return { type: ['dict[str, ', body.rest ? this.held(body.rest) : this.use('Any'), ']'], metadata: [] };
      case 'union':
        return this.#union(body, value);
      case 'same':
        return this.#annotation(body.as);
      case 'other':
        return this.#plain('Any', ...first(step('other_than', body.except.map(json))));
      case 'condition': {
        const choice = this.#argument(step('conditional', [body.test, body.then, body.else]), value);
        return { type: this.#either([body.then, body.else].map((each) => this.#annotation(each))), metadata: [choice] };
      }
      case 'never':
        return this.#plain(
          'Any',
          ...first(step('only_allow', [json([])], { message: json('No value is allowed here.') })),
        );
      default:
        return this.#plain(body.kind === 'any' ? 'Any' : 'None');
    }
  }

  #limits(limits: readonly Limit[], owner: Value): Code[] {
    const options = new Map<string, string>();
    const others: Code[] = [];
    for (const limit of limits) {
      const name = limit.keyword === 'pattern' ? 'pattern' : limitOptions[limit.keyword];
      const given = limit.keyword === 'pattern' ? this.#pattern(limit.pattern, fieldPattern) : String(limit.bound);
      if (
        limit.keyword === 'multipleOf' &&
        (owner.body.kind === 'number' || !Number.isInteger(limit.bound) || options.has(name))
      ) {
        others.push(this.call('multiple_of', [given]));
      } else if (limit.message !== undefined || options.has(name)) {
        const message = stringLiteral(
          limit.message ?? `Must match ${'pattern' in limit ? limit.pattern.source : given}.`,
        );
        others.push(this.call('within_limit', [`${this.use('Field')}(${name}=${given})`, message]));
      } else options.set(name, given);
    }
    return [
      ...(options.size > 0
        ? [
            this.call(
              'Field',
              [...options].map(([name, given]) => `${name}=${given}`),
            ),
          ]
        : []),
      ...(others.length > 0 ? [this.call('then_check', others)] : []),
    ];
  }

  #pattern({ source, ignoreCase, place }: Pattern, write = compiledPattern): string {
    try {
      const code = write(source, ignoreCase);
      if (code.startsWith('re.')) this.use('re');
      return code;
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.losses.add(
        place,
        `Python has no ${error.message.replace(/^a /, '')}, so this pattern is taken to match all text.`,
      );
      return this.use('re.compile("")');
    }
  }

  #list({ prefix, items, limits }: ListBody, owner: Value): Annotation {
    if (prefix.length === 0) {
      return {
        type: this.subscript('list', items ? this.held(items) : this.use('Any')),
        metadata: this.#limits(limits, owner),
      };
    }
    const has = (keyword: string): boolean =>
      limits.some((limit) => limit.keyword === keyword && 'bound' in limit && limit.bound === prefix.length);
    const isClosed = has('maxItems') || (items !== undefined && resolved(items).body.kind === 'never');
    if (isClosed && has('minItems') && limits.length === 1 + Number(has('maxItems'))) {
      return {
        type: group(
          'tuple[',
          prefix.map((item) => this.reference(item)),
          ']',
        ),
        metadata: [],
      };
    }
    const positions = this.steps('first_apply', [step('by_position', [list(prefix)], { rest: items })], owner);
    return this.#plain('list[Any]', ...this.#limits(limits, owner), ...positions);
  }

  /** The attribute by which Pydantic can tell the branches apart, if it can read its constants from each. */
  #discriminator({ branches, tag }: UnionBody): string | undefined {
    const attributes = branches.map((branch) => {
      const value = resolved(branch);
      if (value.body.kind !== 'record' || !isClass(value) || value.conversions.length > 0) return undefined;
      const member = value.body.members.find(({ name }) => name === tag);
      const constant = member && !member.inputNames && !member.shape?.secret ? resolved(member.value) : undefined;
      const isLiteral =
        constant?.body.kind === 'constants' && constant.conversions.length + constant.guards.length === 0;
      return isLiteral && !this.declarations.isCyclic(value)
        ? attributesOf(value.body, this.declarations).get(tag ?? '')
        : undefined;
    });
    return new Set(attributes).size === 1 ? attributes[0] : undefined;
  }

  #union(body: UnionBody, owner: Value): Annotation {
    const { branches, choice, converts } = body;
    const type = this.#either(branches.map((branch) => this.#annotation(branch)));
    if (choice === 'one' && !converts)
      return { type, metadata: this.steps('first_apply', [step('one_of', branches)], owner) };
    if (choice !== 'first') {
      const options = { fields: knownFields(body), exclusive: choice === 'one' ? json(true) : undefined };
      return { type, metadata: [this.#argument(step('best_of', branches, options), owner)] };
    }
    const attribute = this.#discriminator(body);
    return {
      type,
      metadata: attribute === undefined ? [] : [this.call('Field', [`discriminator=${stringLiteral(attribute)}`])],
    };
  }

  #formula({ rule, place, role }: Formula, { shape }: Value): Code {
    const isTest = role === 'test';
    // A conversion gives the value back where it is skipped.
    const read: FormulaSite['read'] = () => ({ text: 'value', isCertain: isTest });
    const found = this.translate(
      { rule, place },
      { object: undefined, value: { shape: isTest ? shape : undefined }, read },
    );
    if (!found) return `lambda value: ${isTest ? 'True' : 'value'}`;
    if (isTest || found.needs.length === 0) return `lambda value: ${unlessSkipped(found, 'python')}`;
    return `lambda value: value if ${found.needs.map((field) => `${field} is None`).join(' or ')} else ${found.text}`;
  }

  #stepArguments({ name, args }: Step, owner: Value): Code[] {
    const [first, second] = args;
    if (name === 'lax')
      return args.flatMap((each) => (each.kind === 'json' ? this.use(laxTypes[String(each.json)] ?? '') : []));
    if (name === 'replace_matches' && first?.kind === 'pattern' && second?.kind === 'json') {
      return [this.#pattern(first), stringLiteral(replacementTemplate(String(second.json), first.source))];
    }
    return args.map((each) => this.#argument(each, owner));
  }

  #argument(argument: Argument, owner: Value): Code {
    switch (argument.kind) {
      case 'value':
        return this.reference(argument);
      case 'json':
        return jsonCode(argument.json);
      case 'list':
        return group(
          '[',
          argument.items.map((item) => this.#argument(item, owner)),
          ']',
        );
      case 'pattern':
        return this.#pattern(argument);
      case 'formula':
        return this.#formula(argument, owner);
      case 'step': {
        const options = Object.entries(argument.options).flatMap(([name, each]) =>
          each ? [[`${name}=`, this.#argument(each, owner)]] : [],
        );
        return this.call(argument.name, [...this.#stepArguments(argument, owner), ...options]);
      }
    }
  }
}
