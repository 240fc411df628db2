import { gather } from '@covenant/contract';
import { NameScope, pascalCase } from '../naming.ts';
import type { Blueprint } from './build-blueprint.ts';
import { type Argument, hasSteps, innermost, type Value } from './value.ts';

export interface Declaration {
  readonly name: string;
  /** The name that it would have if the target did not use that itself. */
  readonly wanted: string;
  readonly value: Value;
  /** Whether users are meant to import it, unlike what only serves a test. */
  readonly isPublic: boolean;
}

export interface NamingRules {
  readonly rootName: string;
  /** Names that the target's own code uses. */
  readonly reserved: ReadonlySet<string>;
  /** Whether the target can only state the value under a name. */
  needsName(value: Value): boolean;
  /** How many times the target spells out the branches of this union or condition. */
  timesSpelt(value: Value): number;
}

type Link = readonly [value: Value, hint: string];

const deepestInlineValue = 12;

function linksIn(argument: Argument | undefined, hint: string): Link[] {
  if (argument?.kind === 'value') return [[argument, hint]];
  if (argument?.kind === 'list') return argument.items.flatMap((item) => linksIn(item, hint));
  if (argument?.kind !== 'step') return [];
  return [
    ...argument.args.flatMap((each) => linksIn(each, argument.name)),
    ...Object.entries(argument.options).flatMap(([name, each]) => linksIn(each, name)),
  ];
}

function branchHint(branch: Value, tag: string | undefined, index: number): string {
  const { body, shape } = innermost(branch);
  const tagged = body.kind === 'record' ? body.members.find(({ name }) => name === tag) : undefined;
  const constants = tagged && innermost(tagged.value).body;
  return constants?.kind === 'constants'
    ? String(constants.constants[0])
    : (shape?.node.title ?? `option ${index + 1}`);
}

function bodyLinks({ body, shape }: Value): Link[] {
  switch (body.kind) {
    case 'same':
      return [[body.as, '']];
    case 'list':
      return [...body.prefix.map((item, at): Link => [item, `item ${at + 1}`]), ...linksIn(body.items, 'item')];
    case 'record':
      return [...body.members.map(({ name, value }): Link => [value, name || 'field']), ...linksIn(body.rest, 'value')];
    case 'union':
      return body.branches.map((branch, at) => [
        branch,
        branch.shape === shape ? '' : branchHint(branch, body.tag, at),
      ]);
    case 'condition':
      return [
        [body.test, 'if'],
        [body.then, 'then'],
        [body.else, 'else'],
      ];
    default:
      return [];
  }
}

/** The values that one refers to, each with a word for its place. */
export function linksOf(value: Value): Link[] {
  const steps = [...value.conversions, ...value.guards, ...value.rules];
  return [...bodyLinks(value), ...gather(steps, (each) => linksIn(each, ''))];
}

function isShort(value: Value): boolean {
  const { body } = value;
  if (hasSteps(value) || linksOf(value).length > 0) return false;
  return body.kind === 'constants' ? body.constants.length < 4 : !('limits' in body) || body.limits.length < 2;
}

/** Decides which values get a name, and puts each after those that it uses wherever recursion allows. */
export class Declarations {
  readonly ordered: Declaration[] = [];
  /** Those that are used before they are declared. */
  readonly recursive = new Set<Value>();
  readonly #byValue = new Map<Value, Declaration>();
  readonly #rules: NamingRules;
  readonly #names: NameScope;
  readonly #uses = new Map<Value, number>();
  readonly #visited = new Set<Value>();
  readonly #open = new Set<Value>();
  readonly #cyclic = new Set<Value>();

  constructor({ root, definitions }: Blueprint, rules: NamingRules) {
    this.#rules = rules;
    this.#names = new NameScope({ reserved: rules.reserved });
    const starts = [...definitions.values(), root];
    for (const value of starts) this.#uses.set(value, 0);
    for (const [value] of this.#uses) {
      const times = rules.timesSpelt(value);
      for (const [used] of linksOf(value)) this.#uses.set(used, (this.#uses.get(used) ?? 0) + times);
    }
    // A root that is one of the definitions keeps that name too, unless the two are the same.
    const own = [...definitions].find(([name, value]) => value === root && pascalCase(name) !== rules.rootName);
    this.#name(root, rules.rootName, true);
    for (const [name, value] of definitions) this.#name(value, pascalCase(name), true);
    for (const value of [root, ...starts]) this.#visit(value, '', 0);
    this.rootAlias = own && this.#claim(pascalCase(own[0]));
  }

  /** The name of the definition that the root is. */
  readonly rootAlias: string | undefined;

  nameOf(value: Value): string | undefined {
    return this.#byValue.get(value)?.name;
  }

  hasName(name: string): boolean {
    return this.#names.has(name) && !this.#rules.reserved.has(name);
  }

  /** Whether the value is used before it is declared, or uses one that is. */
  isCyclic(value: Value): boolean {
    return this.#cyclic.has(value);
  }

  #claim(wanted: string): string {
    return this.#names.claim(this.#rules.reserved.has(wanted) ? `${wanted}Value` : wanted);
  }

  #name(value: Value, wanted: string, isPublic: boolean): void {
    if (!this.#byValue.has(value)) this.#byValue.set(value, { name: this.#claim(wanted), wanted, value, isPublic });
  }

  #visit(value: Value, hint: string, depth: number): void {
    if (this.#open.has(value)) this.recursive.add(value);
    if (this.#visited.has(value)) return;
    this.#visited.add(value);
    this.#open.add(value);
    const isShared = (this.#uses.get(value) ?? 0) > 1 && !isShort(value);
    if (isShared || depth > deepestInlineValue || this.#rules.needsName(value)) {
      const title = value.title !== undefined && value.isTest ? `${value.title} test` : value.title;
      this.#name(value, pascalCase(title ?? hint), !value.isTest);
    }
    const name = this.nameOf(value);
    // Names that grew with every level would soon be unreadable.
    const prefix = (name ?? hint).length > 40 ? '' : (name ?? hint);
    for (const [used, place] of linksOf(value)) {
      const word = place || (name ? (used.body.kind === 'record' ? 'fields' : 'value') : '');
      this.#visit(used, `${prefix} ${word}`, name ? 1 : depth + 1);
      if (this.#open.has(used) || this.#cyclic.has(used)) this.#cyclic.add(value);
    }
    this.#open.delete(value);
    const declaration = this.#byValue.get(value);
    if (declaration) this.ordered.push(declaration);
  }
}
