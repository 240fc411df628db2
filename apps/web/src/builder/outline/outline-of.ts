import { type Contract, type SchemaNode, type Shape, shapeOf, toPointer, viewOf } from '@covenant/contract';
import { fieldReference } from '@covenant/model';
import { catalogueOf } from './catalogue.ts';
import { clausesOf } from './clauses.ts';
import { type Clause, comparisonWords, type Outline, type Role, type Row } from './outline.ts';
import { isNullBranch, ownPartsOf, unionKeywords, unionOf } from './own-parts.ts';
import { codeOnlyOf, inheritedOf, ownKeywordsOf, settingsOf } from './row-settings.ts';
import { summaryOf } from './summary.ts';
import { definitionUsedBy, nameOfTarget, plain, typeKeywordsOf, typeLabelOf, typeOf } from './type-of.ts';

interface Member {
  readonly node: SchemaNode;
  readonly role: Role;
  readonly name: string;
  readonly clauses?: Clause[] | undefined;
}

function describeClause({ field, comparison, value }: Clause): string {
  const values = comparison === 'is-one-of' ? [value].flat() : comparison === 'is-present' ? [] : [value];
  return `${field} ${comparisonWords[comparison]} ${values.map(plain).join(', ')}`.trimEnd();
}

function conditionsOf({ if: test, then: met, else: unmet }: SchemaNode): Member[] {
  if (!test) return [];
  const clauses = clausesOf(test);
  const words = clauses?.map(describeClause).join(' and ') || 'its condition holds';
  const members: (Member | undefined)[] = [
    met && { node: met, role: 'then', name: `When ${words}`, clauses },
    unmet && { node: unmet, role: 'else', name: met ? 'Otherwise' : `Unless ${words}`, clauses },
  ];
  return members.filter((member) => member !== undefined);
}

function branchesOf(part: SchemaNode, shape: Shape): Member[] {
  const unions = unionKeywords.map((keyword) => (part[keyword] ?? []).filter((branch) => !isNullBranch(branch)));
  return unions
    .filter((branches) => branches.length > 1)
    .flat()
    .map((node, index) => {
      const discriminator = shape.unions.find((union) => union.node === part)?.discriminator;
      const tag =
        discriminator === undefined
          ? undefined
          : shapeOf(node).fields.find(({ name }) => name === discriminator)?.shape.choices;
      return { node, role: 'branch', name: node.title ?? tag?.map(plain).join(', ') ?? `Option ${index + 1}` };
    });
}

function membersOf(parts: readonly SchemaNode[], shape: Shape): Member[] {
  const described = (node: SchemaNode | undefined, role: Role, name: string): Member[] =>
    node && typeof node.raw !== 'boolean' ? [{ node, role, name }] : [];
  return [
    ...parts.flatMap((part): Member[] => [
      ...[...(part.properties ?? [])].map(([name, node]): Member => ({ node, role: 'field', name })),
      ...[...(part.patternProperties ?? [])].map(([name, node]): Member => ({ node, role: 'pattern', name })),
      ...described(part.additionalProperties, 'values', part.properties ? 'Other fields' : 'Each value'),
      ...(part.prefixItems ?? []).map(
        (node, index): Member => ({ node, role: 'position', name: node.title ?? `Item ${index + 1}` }),
      ),
      ...described(part.items, 'items', part.prefixItems ? 'Further items' : 'Each item'),
      ...branchesOf(part, shape),
    ]),
    ...parts.flatMap(conditionsOf),
  ];
}

function holdsOf(node: SchemaNode, role: Role): Row['holds'] {
  const shape = shapeOf(node);
  if (shape.definition?.file !== undefined) return undefined;
  const type = typeOf(shape);
  if (type === 'group' || (type === 'any' && ['root', 'then', 'else'].includes(role))) return 'field';
  if (type === 'tuple') return 'position';
  return type === 'alternatives' || unionOf(node) ? 'branch' : undefined;
}

/** One row for each written schema that the builder shows. It follows no reference, so it always ends. */
export function outlineOf(contract: Contract): Outline {
  const view = viewOf(contract);
  const rows = new Map<string, Row>();
  const referred: SchemaNode[] = [];

  function add({ node, role, name, clauses }: Member, above?: SchemaNode): string {
    const id = toPointer(node.path);
    const shape = shapeOf(node);
    const parts = ownPartsOf(node);
    const targets = parts.flatMap(({ ref }) => (ref && ref.file === undefined ? [ref] : []));
    const definition = definitionUsedBy(shape);
    const type = typeOf(shape);
    const isCondition = role === 'then' || role === 'else';
    const isBare = (isCondition || role === 'branch') && !shape.types && shape.required.length > 0;
    const children: string[] = [];
    const bases = definition ? [] : targets.map((target) => `includes ${nameOfTarget(target)}`);
    referred.push(...targets);
    rows.set(id, {
      id,
      path: node.path,
      parent: above && toPointer(above.path),
      children,
      targets: targets.map((target) => toPointer(target.path)),
      role,
      name,
      spelling: fieldReference(name),
      type: definition ? undefined : type,
      typeLabel: typeLabelOf(shape),
      typeKeywords: typeKeywordsOf(parts),
      types:
        shape.types ?? (['any', 'union', 'mixed', 'never'].includes(shape.kind) ? undefined : [shape.kind as 'object']),
      definition: definition && definition.file === undefined ? toPointer(definition.path) : undefined,
      holds: holdsOf(node, role),
      summary: [isBare && `needs ${shape.required.join(', ')}`, ...bases, summaryOf(shape, type)]
        .filter(Boolean)
        .join(' · '),
      settings: settingsOf(node, role === 'field' && above ? { name, group: shapeOf(above) } : undefined),
      inherited: inheritedOf(node, above ?? (role === 'root' ? undefined : view.documentRoot)),
      coercions: parts.flatMap((part) => part.coercions),
      validations: parts.flatMap((part) => part.validations),
      checks: parts.flatMap((part) => part.checks),
      clauses,
      ownKeywords: ownKeywordsOf(parts),
      codeOnly: codeOnlyOf(node),
    });
    for (const member of membersOf(parts, shape)) children.push(add(member, node));
    return id;
  }

  const { documentRoot: root } = view;
  const tops = [
    add({ node: root, role: 'root', name: root.title ?? (root.ref || view.root !== root ? 'Record' : contract.name) }),
  ];
  // The list grows as it is read, for schemas that are referred to but are neither a field nor in `$defs`.
  referred.unshift(...view.definitions.values());
  for (const node of referred) {
    if (!rows.has(toPointer(node.path))) tops.push(add({ node, role: 'definition', name: nameOfTarget(node) }));
  }
  return {
    rows,
    tops: tops.filter((id) => rows.get(id)?.parent === undefined),
    model: toPointer(view.root.path),
    dialect: contract.dialect,
    catalogue: catalogueOf(),
  };
}
