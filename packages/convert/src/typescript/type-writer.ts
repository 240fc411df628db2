import {
  allowedValues,
  allowsType,
  intersectTypes,
  type JsonType,
  type SchemaNode,
  type Shape,
  shapeOf,
  type Union,
} from '@covenant/contract';
import type { Losses } from '../losses.ts';
import { pascalCase } from '../naming.ts';
import { convertedTypes, plainTypes } from './accepted.ts';
import { type Alternatives, anything, both, bracketed, either, inline } from './alternatives.ts';
import { annotationsOf } from './annotations.ts';
import { type Declaration, Declarations, type Side } from './declarations.ts';
import { objectType } from './object-type.ts';
import { literalType } from './syntax.ts';

type Types = readonly JsonType[] | undefined;

interface Site {
  readonly side: Side;
  /** The name for an object that is written here. */
  readonly hint: string;
  /** The shape that this one is an alternative of. */
  readonly parent?: Shape;
  readonly parentTypes?: Types;
}

const everyType: readonly JsonType[] = ['object', 'string', 'number', 'boolean', 'array'];
const structure: readonly (keyof SchemaNode)[] = [
  'properties',
  'required',
  'additionalProperties',
  'patternProperties',
  'items',
  'prefixItems',
  'enum',
  'const',
];
// The compiler multiplies out an intersection of unions, and gives up at 100,000 members.
const largestProduct = 500;
const deepestInlineType = 50;
const simpleKinds: ReadonlySet<string> = new Set(['string', 'integer', 'number', 'boolean']);

function numberType({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, format }: Shape): Alternatives {
  const isWide = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].some((limit) => typeof limit === 'bigint');
  return isWide || format === 'int64' ? ['number', 'bigint'] : ['number'];
}

/** The named schema that a shape is, apart from null, wording and limits. */
export function aliasedDefinition(shape: Shape): Shape | undefined {
  const target = shape.definition === shape.node ? shape.node.ref : shape.definition;
  if (!target) return undefined;
  const definition = shapeOf(target);
  const inherited = new Set(definition.parts);
  const addsStructure = shape.parts.some(
    (part) => !inherited.has(part) && structure.some((keyword) => part[keyword] !== undefined),
  );
  const isSame =
    shape.unions.length === definition.unions.length &&
    (shape.types?.join() === definition.types?.join() || !definition.types);
  return isSame && !addsStructure ? definition : undefined;
}

const memberCounts = new WeakMap<Shape, number>();

function countMembers({ branches }: Union): number {
  return branches.reduce((sum, branch) => {
    const count =
      memberCounts.get(branch) ??
      branch.unions.reduce((product, union) => product * countMembers(union), branch.choices?.length ?? 1);
    memberCounts.set(branch, count);
    return sum + count;
  }, 0);
}

/** Writes the types of shapes, naming each definition and each object that has fields. */
export class TypeWriter {
  readonly declarations = new Declarations();
  readonly #losses: Losses;
  readonly #wholes = new Map<Shape, Declaration>();
  readonly #objects = new Map<Shape, Declaration>();
  readonly #open = new Set<Shape>();

  constructor(losses: Losses) {
    this.#losses = losses;
  }

  declare(shape: Shape, name: string): Declaration {
    const declaration = this.#wholes.get(shape) ?? this.declarations.add(name, shape, false);
    this.#wholes.set(shape, declaration);
    return declaration;
  }

  /** Fills every declaration, and those that they lead to. */
  write(): void {
    for (const declaration of this.declarations.all) {
      const { shape, name: hint, isObjectOnly } = declaration;
      const typeFor = (side: Side): Alternatives =>
        isObjectOnly ? this.#object(shape, { side, hint }) : this.#spelledOut(shape, { side, hint }, true);
      declaration.types = { output: typeFor('output'), input: typeFor('input') };
      declaration.comment = isObjectOnly ? [shape.description] : annotationsOf(shape);
    }
  }

  #typeOf(shape: Shape, site: Site): Alternatives {
    if (this.#open.has(shape) || this.#open.size > deepestInlineType) this.declare(shape, site.hint);
    const declared = this.#wholes.get(shape);
    if (declared) return [declared.token];
    this.#open.add(shape);
    const type = this.#spelledOut(shape, site, false);
    this.#open.delete(shape);
    return type;
  }

  #spelledOut(shape: Shape, site: Site, isDeclaration: boolean): Alternatives {
    const definition = aliasedDefinition(shape);
    const type = definition ? this.#reference(shape, definition, site) : this.#ownType(shape, site, isDeclaration);
    if (site.side === 'output' || (definition && shape.coercions.length === definition.coercions.length)) return type;
    const itemType = (): Alternatives => this.#itemType(shape, site);
    return either(type, convertedTypes(shape, itemType, this.declarations.dateType));
  }

  #reference(shape: Shape, definition: Shape, { hint }: Site): Alternatives {
    const { token } = this.declare(definition, pascalCase(definition.node.definitionName ?? definition.title ?? hint));
    return shape.nullable && !definition.nullable ? [token, 'null'] : [token];
  }

  #ownType(shape: Shape, site: Site, isDeclaration: boolean): Alternatives {
    const values = allowedValues(shape);
    if (values) return either(values.map(literalType));
    if (shape.parts.some((part) => part.unresolved !== undefined)) return anything;
    const types = intersectTypes(shape.types, site.parentTypes);
    const nullable = shape.nullable && (site.parent?.nullable ?? true);
    const unions = this.#unionTypes(shape, site, types);
    const hasStructure = shape.parts.some((part) => structure.some((keyword) => part[keyword] !== undefined));
    if (unions.length > 0 && !hasStructure) return either(both(unions), nullable ? ['null'] : []);
    if (!types && !hasStructure) return anything;

    const isImplied = !types && site.side === 'output' && (shape.kind === 'object' || shape.kind === 'array');
    if (isImplied) {
      this.#losses.add(
        shape.node,
        `No type is declared, so other values pass too. The output type assumes type: ${shape.kind}.`,
      );
    }
    const each = (isImplied ? [shape.kind as JsonType] : (types ?? everyType)).map((type): Alternatives => {
      if (type === 'object') return this.#namedObject(shape, site, isDeclaration);
      if (type === 'array') return this.#array(shape, site);
      return allowsType([type], 'integer') ? numberType(shape) : [plainTypes[type]];
    });
    return either(both([either(...each), ...unions]), nullable && !isImplied ? ['null'] : []);
  }

  #unionTypes(shape: Shape, site: Site, parentTypes: Types): Alternatives[] {
    let product = 1;
    return shape.unions.flatMap((union, index) => {
      product *= countMembers(union);
      if (index > 0 && product > largestProduct) {
        this.#losses.add(
          union.node,
          'Together with the other choices this is too large for the compiler, so it is left out.',
          union.keyword,
        );
        return [];
      }
      const branches = union.branches.map((branch, at) => {
        const tag = branch.fields.find(({ name }) => name === union.discriminator)?.shape.choices?.[0];
        const hint = pascalCase(`${site.hint} ${branch.title ?? (typeof tag === 'string' ? tag : `option ${at + 1}`)}`);
        return this.#typeOf(branch, { side: site.side, hint, parent: shape, parentTypes });
      });
      return [either(...branches)];
    });
  }

  #namedObject(shape: Shape, site: Site, isDeclaration: boolean): Alternatives {
    if (isDeclaration || shape.fields.length === 0) return this.#object(shape, site);
    const declaration = this.#objects.get(shape) ?? this.declarations.add(site.hint, shape, true);
    this.#objects.set(shape, declaration);
    return [declaration.token];
  }

  #object(shape: Shape, { side, hint, parent }: Site): Alternatives {
    // Names that grew with every level would soon be unreadable.
    const prefix = hint.length > 40 ? '' : hint;
    return objectType(shape, {
      side,
      parent,
      losses: this.#losses,
      typeOf: (inner, name) => {
        // Most fields are simple values, which never need a name.
        const isSimple =
          simpleKinds.has(inner.kind) &&
          inner.types !== undefined &&
          !inner.definition &&
          inner.unions.length === 0 &&
          this.#open.size <= deepestInlineType;
        return this.#typeOf(inner, { side, hint: isSimple ? '' : pascalCase(`${prefix} ${name || 'field'}`) });
      },
    });
  }

  #itemType({ items }: Shape, { side, hint }: Site): Alternatives {
    return items ? this.#typeOf(items, { side, hint: `${hint}Item` }) : anything;
  }

  #array(shape: Shape, site: Site): Alternatives {
    const { prefixItems, minItems = 0, maxItems = Number.POSITIVE_INFINITY } = shape;
    // What `unevaluatedItems` leaves over depends on keywords that a type does not have.
    const isOpenEnded =
      !shape.parts.some((part) => part.items) &&
      shape.parts.some((part) => part.contains ?? part.if ?? part.anyOf ?? part.oneOf);
    const rest = isOpenEnded ? anything : this.#itemType(shape, site);
    if (prefixItems.length === 0) return [`${bracketed(rest)}[]`];
    const positions = prefixItems.slice(0, maxItems).map((position, index) => {
      const type = this.#typeOf(position, { side: site.side, hint: `${site.hint}Item${index + 1}` });
      return index < minItems ? inline(type) : `${bracketed(type)}?`;
    });
    const hasRest = rest.length > 0 && maxItems > positions.length;
    return [`[${[...positions, ...(hasRest ? [`...${bracketed(rest)}[]`] : [])].join(', ')}]`];
  }
}
