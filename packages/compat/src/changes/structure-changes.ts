import { gather, type SchemaNode, type Shape, shapeOf } from '@covenant/contract';
import { noteConditionChanges } from './condition-changes.ts';
import { childPath, differences, type Pair } from './pair.ts';
import { counted, listed, shown, typeOf } from './words.ts';

type ClassOf = (node: SchemaNode | undefined) => string;

/** Keywords that have no plainer sentence than that they were added, removed or changed. */
const logicKeywords: readonly (readonly [
  kind: string,
  noun: string,
  keyOf: (node: SchemaNode, classOf: ClassOf) => string,
])[] = [
  ['not', 'rule on what is not allowed', (node, classOf) => classOf(node.not)],
  [
    'contains',
    'rule on what it must contain',
    (node, classOf) => (node.contains ? `${classOf(node.contains)} ${node.minContains ?? 1} ${node.maxContains}` : ''),
  ],
  ['field_names', 'rule on field names', (node, classOf) => classOf(node.propertyNames)],
  ['unevaluated', 'rule on unevaluated items', (node, classOf) => classOf(node.unevaluatedItems)],
];

export function noteStructureChanges(pair: Pair): void {
  noteItems(pair);
  noteUnions(pair);
  noteDependencies(pair);
  noteConditionChanges(pair);
  notePatternFields(pair);
  const { before, after, subject, note, walk } = pair;
  function classOf(node: SchemaNode | undefined): string {
    return node ? String(walk.classOf(node)) : '';
  }
  for (const [kind, noun, keyOf] of logicKeywords) {
    const [was = [], is = []] = [before, after].map(({ parts }) =>
      parts.map((node) => keyOf(node, classOf)).filter(Boolean),
    );
    if (was.length + is.length === 0) continue;
    const { added, removed } = differences(was, is, String);
    if (added.length > 0 && removed.length > 0)
      note(kind, walk.directionOf(before, after), `${subject} has a different ${noun}`);
    else if (added.length > 0) note(kind, 'stricter', `${subject} has a new ${noun}`);
    else if (removed.length > 0) note(kind, 'looser', `${subject} no longer has a ${noun}`);
  }
}

function noteItems({ before, after, path, subject, note, walk }: Pair): void {
  if ([before, after].some(({ types }) => types?.includes('array') === false)) return;
  const places = Math.max(before.prefixItems.length, after.prefixItems.length);
  for (let index = 0; index <= places; index++) {
    const [old, next] = [before, after].map((shape) => shape.prefixItems[index] ?? shape.items);
    const what = index < places ? `Item ${index + 1}` : places > 0 ? `Items after the first ${places}` : 'The items';
    if (old && next)
      walk.visit(
        old,
        next,
        `${path}[${index < places ? index : ''}]`,
        path === '' && places === 0 ? 'each item' : undefined,
      );
    else if (next?.kind === 'never')
      note('items', 'stricter', `${subject} may now have at most ${counted(index, 'item')}`);
    else if (old?.kind === 'never')
      note('items', 'looser', `${subject} may now have more than ${counted(index, 'item')}`);
    else if (next && next.kind !== 'any')
      note('items', 'stricter', `${what} of ${subject} must now be ${typeOf(next)}`);
    else if (old && old.kind !== 'any')
      note('items', 'looser', `${what} of ${subject} may now be anything (was ${typeOf(old)})`);
  }
}

function branchName(branch: Shape, discriminator: string | undefined): string {
  const tags = branch.fields.find(({ name }) => name === discriminator)?.shape.choices;
  if (tags) return listed(tags.map(shown), 'or');
  const needs =
    branch.fields.length === 0 && branch.required.length > 0 ? `with ${listed(branch.required)}` : undefined;
  return branch.definition?.definitionName ?? branch.title ?? needs ?? typeOf(branch);
}

function noteUnions({ before, after, path, subject, note, walk }: Pair): void {
  // A union of constants is told as choices.
  const [was = [], is = []] = [before, after].map((shape) => (shape.choices ? [] : shape.unions));
  for (let index = 0; index < Math.max(was.length, is.length); index++) {
    const [old, next] = [was[index], is[index]];
    if (!old || !next) {
      const names = listed(
        (old ?? next)?.branches.map((branch) => branchName(branch, (old ?? next)?.discriminator)) ?? [],
        'or',
      );
      note(
        'alternatives',
        walk.directionOf(before, after),
        `${subject} ${next ? 'must now' : 'no longer has to'} fit one of: ${names}`,
      );
      continue;
    }
    if (old.keyword !== next.keyword) {
      note(
        'alternatives',
        next.keyword === 'oneOf' ? 'stricter' : 'looser',
        `${subject} must now fit ${next.keyword === 'oneOf' ? 'exactly' : 'at least'} one alternative`,
      );
    }
    const [gone, come] = [new Set(old.branches), new Set(next.branches)];
    const signs = [
      (branch: Shape): unknown => walk.classOf(branch.node),
      (branch: Shape): unknown => branchName(branch, old.discriminator ?? next.discriminator),
      (branch: Shape): unknown => (old.discriminator === undefined && gone.size === come.size ? branch.kind : branch),
    ];
    for (const sign of signs) {
      const waiting = new Map<unknown, Shape[]>();
      for (const branch of gone) waiting.set(sign(branch), [...(waiting.get(sign(branch)) ?? []), branch]);
      for (const branch of come) {
        const match = waiting.get(sign(branch))?.shift();
        if (!match) continue;
        gone.delete(match);
        come.delete(branch);
        const name = branchName(branch, next.discriminator);
        walk.visit(match, branch, path === '' ? `(${name})` : `${path} (${name})`, `${subject} (${name})`);
      }
    }
    for (const branch of gone)
      note(
        'alternatives',
        'stricter',
        `${subject} no longer has the alternative ${branchName(branch, old.discriminator)}`,
      );
    for (const branch of come)
      note('alternatives', 'looser', `${subject} has a new alternative: ${branchName(branch, next.discriminator)}`);
  }
}

function noteDependencies({ before, after, path, note, walk }: Pair): void {
  if (![...before.parts, ...after.parts].some((node) => node.dependentRequired ?? node.dependentSchemas)) return;
  const [was = [], is = []] = [before, after].map(({ parts }) =>
    parts.flatMap((node) =>
      [...(node.dependentRequired ?? [])].flatMap(([given, names]) => names.map((name) => [given, name] as const)),
    ),
  );
  const { added, removed } = differences(was, is, (names) => JSON.stringify(names));
  for (const [given, name] of added)
    note('dependency', 'stricter', `${childPath(path, name)} is now required when ${given} is given`);
  for (const [given, name] of removed)
    note('dependency', 'looser', `${childPath(path, name)} is no longer required when ${given} is given`);

  const [old, next] = [before, after].map((shape) => entriesOf(shape, 'dependentSchemas')) as [
    Map<string, SchemaNode>,
    Map<string, SchemaNode>,
  ];
  for (const given of new Set([...old.keys(), ...next.keys()])) {
    const [oldNode, newNode] = [old.get(given), next.get(given)];
    const when = `when ${childPath(path, given)} is given`;
    if (!oldNode) note('dependency', 'stricter', `There are new rules for ${when}`);
    else if (!newNode) note('dependency', 'looser', `The rules for ${when} were removed`);
    else if (walk.classOf(oldNode) !== walk.classOf(newNode))
      note('dependency', walk.directionOf(shapeOf(oldNode), shapeOf(newNode)), `The rules for ${when} changed`);
  }
}

function notePatternFields({ before, after, path, subject, note, walk }: Pair): void {
  const [old, next] = [entriesOf(before, 'patternProperties'), entriesOf(after, 'patternProperties')];
  for (const pattern of new Set([...old.keys(), ...next.keys()])) {
    const [oldNode, newNode] = [old.get(pattern), next.get(pattern)];
    const fields = `Fields of ${subject} whose names match ${pattern}`;
    if (oldNode && newNode) walk.visit(shapeOf(oldNode), shapeOf(newNode), childPath(path, `/${pattern}/`));
    else if (newNode)
      note(
        'pattern_fields',
        before.extra === 'forbid' ? 'looser' : 'stricter',
        `${fields} are now declared as ${typeOf(shapeOf(newNode))}`,
      );
    else note('pattern_fields', after.extra === 'forbid' ? 'stricter' : 'looser', `${fields} are no longer declared`);
  }
}

function entriesOf({ parts }: Shape, keyword: 'dependentSchemas' | 'patternProperties'): Map<string, SchemaNode> {
  return new Map(gather(parts, (node) => node[keyword] && [...node[keyword]]));
}
