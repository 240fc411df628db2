import type { Check, Place, Shape } from '@covenant/contract';
import { type FormulaSite, type Translation, translateOrLose, unlessSkipped } from '../blueprint/formula.ts';
import { type Code, call, flat } from '../blueprint/layout.ts';
import { checksOf, messageOf } from '../blueprint/records.ts';
import {
  allowsNull,
  type Computed,
  type Formula,
  innermost,
  keywordOf,
  type Member,
  type RecordBody,
} from '../blueprint/value.ts';
import type { Losses } from '../losses.ts';
import { propertyKey, stringLiteral } from '../typescript/syntax.ts';
import { jsonCode, objectCode, regexLiteral } from './syntax.ts';

function fieldCode(name: string): string {
  if (name in Object.prototype) return `entryOf(data, ${stringLiteral(name)})`;
  return propertyKey(name) === name ? `data.${name}` : `data[${stringLiteral(name)}]`;
}

function arrow(parameter: string, body: string): Code {
  const text = body.startsWith('{') ? `(${body})` : body;
  return `(${new RegExp(`\\b${parameter}\\b`).test(body) ? parameter : ''}) => ${text}`;
}

/** The expression, or `undefined` where a field that it needs is absent. */
function unlessAbsent({ needs, text }: Translation): string {
  return needs.length === 0 ? text : `${needs.map((field) => `${field} == null`).join(' || ')} ? undefined : ${text}`;
}

/** Writes a contract's expressions as arrow functions. */
export class FormulaWriter {
  readonly #losses: Losses;
  readonly #use: (code: string) => string;

  constructor(losses: Losses, use: (code: string) => string) {
    this.#losses = losses;
    this.#use = use;
  }

  /** A rule or a conversion over one value. */
  ofValue({ rule, place, role }: Formula, shape: Shape | undefined): Code {
    const isTest = role === 'test';
    const read: FormulaSite['read'] = () => ({ text: 'value', isCertain: isTest });
    const found = this.#translate(
      { rule, place },
      { object: undefined, value: { shape: isTest ? shape : undefined }, read },
    );
    if (!found) return isTest ? '() => true' : '(value) => value';
    return arrow('value', isTest ? unlessSkipped(found, 'typescript') : unlessAbsent(found));
  }

  /** The calls that follow an object's schema: its checks, then its computed fields. */
  ofRecord(body: RecordBody, shape: Shape | undefined): { checks: Code[]; computed: Code[] } {
    return {
      checks: checksOf(body).flatMap(({ check, member }) => this.#check(check, member, body, shape)),
      computed: body.computed.flatMap((field) => this.#computed(field, body, shape)),
    };
  }

  #translate(
    formula: { rule: string; place: Place; result?: Shape },
    site: Pick<FormulaSite, 'object' | 'value' | 'read'>,
  ): Translation | undefined {
    const syntax = { literal: (value: never) => flat(jsonCode(value)), pattern: regexLiteral, use: this.#use };
    return translateOrLose(formula, { ...site, ...syntax, language: 'typescript' } as FormulaSite, this.#losses);
  }

  /** `onUntyped` is told of a field whose TypeScript type would not allow the expression. */
  #reader({ members }: RecordBody, onUntyped?: () => void): FormulaSite['read'] {
    return (name) => {
      const member = members.find((each) => each.name === name);
      const body = member && innermost(member.value).body;
      if (!body || !/string|number|integer|boolean|constants/.test(body.kind) || ('isWide' in body && body.isWide))
        onUntyped?.();
      if (name !== undefined && name in Object.prototype) this.#use('entryOf');
      const hasDefault = member?.fallback && (member.fallback.fresh || member.fallback.json !== null);
      const isCertain = !member
        ? name === undefined
        : Boolean(member.isRequired || hasDefault) && !allowsNull(member.value);
      return { text: name === undefined ? 'data' : fieldCode(name), isCertain };
    };
  }

  #check(check: Check, member: Member | undefined, body: RecordBody, object: Shape | undefined): Code[] {
    let isTyped = true;
    const read = this.#reader(body, () => {
      isTyped = false;
    });
    const value = member && { shape: member.value.shape, field: member.name };
    const test = this.#translate({ rule: check.rule, place: check }, { object, read, ...(value && { value }) });
    if (!test) return [];
    const own = member && read(member.name);
    const code = arrow('data', unlessSkipped(test, 'typescript', own && !own.isCertain ? [own.text] : []));
    const message = stringLiteral(messageOf(check));
    const isNamed = body.members.some(({ name }) => name === check.field);
    const path = check.field === undefined ? [] : [jsonCode(isNamed ? [check.field] : check.field.split('.'))];
    if (isTyped && test.isSimple && !test.fails && test.type === 'boolean') {
      return [call('.refine', [code, objectCode([`message: ${message}`, ...path.map((each) => ['path: ', each])])])];
    }
    return [call('.superRefine', [call(this.#use('meets'), [code, message, ...path])])];
  }

  #computed({ name, rule, shape }: Computed, body: RecordBody, object: Shape | undefined): Code[] {
    const formula = { rule, place: keywordOf(shape.node, 'x-computed'), result: shape };
    const found = this.#translate(formula, { object, read: this.#reader(body) });
    if (!found) return [];
    return [
      call('.transform', [call(this.#use('computed'), [stringLiteral(name), arrow('data', unlessAbsent(found))])]),
    ];
  }
}
