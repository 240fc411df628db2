import { allowsType, gather, intersectTypes } from '@covenant/contract';
import type { Choice, Site, Union } from '@covenant/model';
import type { Formula } from '../logic/formula.ts';
import { convertingSteps } from './conversions.ts';
import { seenBesideBranches, seenInside, seenThrough } from './pullback.ts';
import { Effect } from './reach.ts';
import type { Reading, Translation } from './translation.ts';

export function isUnion(choice: Choice): choice is Union {
  return choice.kind === 'union';
}

/** The sites that a choice may merge into its own. */
export function branchesOf(choice: Choice): readonly Site[] {
  if (isUnion(choice)) return choice.branches;
  if (choice.kind === 'if') return [choice.whenTrue, choice.whenFalse].filter((branch) => branch !== undefined);
  return choice.kind === 'dependent' ? [choice.branch] : [];
}

export function convertingChoices(translation: Translation, site: Site): Choice[] {
  if (!site.converts) return [];
  return site.choices.filter((choice) => branchesOf(choice).some((branch) => translation.has(branch, Effect.converts)));
}

/** A site that says nothing of the inside of its value but through one choice, so that a branch stands alone. */
function isBare(site: Site): boolean {
  const isAlone = site.choices.filter((choice) => branchesOf(choice).length > 0).length <= 1;
  return isAlone && !site.hasFields && !site.hasItems && site.nodes.every(({ checks }) => checks.length === 0);
}

/** Why the branches of a site cannot be judged apart from the site and from each other, if so. */
export function tangleOf(translation: Translation, site: Site): string | undefined {
  const branches = gather(site.choices, branchesOf);
  function some(effect: number): boolean {
    return branches.some((branch) => translation.has(branch, effect));
  }
  if (branches.length === 0) return undefined;
  const converting = convertingChoices(translation, site);
  const sweeps = site.nodes.some((node) => node.unevaluatedProperties ?? node.unevaluatedItems);
  if (sweeps && translation.has(site, Effect.converts | Effect.judges))
    return 'unevaluated keywords beside clean-up steps or rules';
  if (converting.length > 1 || (converting.length === 1 && convertsWhatItDeclares(translation, site))) {
    return 'clean-up steps in alternatives that touch the same fields';
  }
  if (mixesRulesAndFormats(site)) return 'rules and formats in different alternatives';
  if (isBare(site)) return undefined;
  const shifts = Effect.fills | Effect.hasFormat | Effect.converts;
  if (some(Effect.judgesTogether) || (translation.has(site, Effect.judgesTogether) && some(shifts))) {
    return 'checks together with alternatives or conditions';
  }
  const ignoresOrForbids = translation.has(site, Effect.forbidsExtras);
  return ignoresOrForbids && !branches.every((branch) => declaresNothingNew(branch, site))
    ? 'extra: forbid together with alternatives or conditions'
    : undefined;
}

/** A validation reads a value by its format, also when one is on the site and the other on a branch. */
function mixesRulesAndFormats(site: Site): boolean {
  const { nodes } = site.outline;
  const isNullable =
    site.choices.length === 1 &&
    site.choices.every((choice) => isUnion(choice) && choice.nullable?.valueBranch.choices.length === 0);
  const reading = nodes.filter(({ validations }) =>
    validations.some(({ name }) => /^(expression|is_positive)$|_than_/.test(name)),
  );
  const telling = nodes.filter(
    ({ format, coercions }) =>
      /^(date|decimal|duration)/.test(format ?? '') || coercions.some(({ name }) => name.includes('date')),
  );
  return (
    !isNullable &&
    reading.some((node) =>
      telling.some((other) => other !== node && !(site.nodes.includes(node) && site.nodes.includes(other))),
    )
  );
}

function convertsWhatItDeclares(translation: Translation, site: Site): boolean {
  if (site.hasItems) return true;
  if (!site.hasFields) return false;
  const touched = touchedByBranches(translation, site);
  const { list, rest, hasPatterns } = site.object;
  return touched === 'all' || rest !== undefined || hasPatterns || list.some(({ name }) => touched.has(name));
}

/** The fields whose values a branch may convert, or `all` when one may rename, drop or change the value itself. */
export function touchedByBranches(translation: Translation, site: Site): ReadonlySet<string> | 'all' {
  const touched = new Set<string>();
  const pending = new Set(convertingChoices(translation, site).flatMap(branchesOf));
  for (const branch of pending) {
    if (!translation.has(branch, Effect.converts)) continue;
    const { list, aliased, rest, hasPatterns, sweepers } = branch.object;
    const isOpen = (rest && translation.has(rest, Effect.converts)) || hasPatterns || sweepers.length > 0;
    if (convertingSteps(branch).length > 0 || branch.hasItems || aliased.length > 0 || isOpen) return 'all';
    for (const field of list) {
      if (field.site.onError) return 'all';
      if (translation.has(field.site, Effect.converts)) touched.add(field.name);
    }
    for (const inner of branch.choices.flatMap(branchesOf)) pending.add(inner);
  }
  return touched;
}

function declaresNothingNew(branch: Site, site: Site): boolean {
  const { object, hasItems } = branch.outline;
  if (hasItems || object.rest || object.hasPatterns || object.sweepers.length > 0) return false;
  const sameSetting = branch.outline.nodes.every(({ config }) => config.extra === site.config.extra);
  const namesAreKnown = [...object.fields.keys(), ...object.required.keys()].every((name) =>
    site.object.fields.has(name),
  );
  return (
    sameSetting &&
    namesAreKnown &&
    object.list.every(({ site: { outline } }) => !outline.hasFields && !outline.hasItems)
  );
}

export function choicesFormula(translation: Translation, site: Site, reading: Reading): Formula {
  const { logic } = translation;
  const converting = convertingChoices(translation, site);
  const merged = reading.merged || (!isBare(site) && translation.has(site, Effect.forbidsExtras));
  return logic.all(
    site.choices.map((choice) => {
      const converts = converting.includes(choice);
      // A branch converts the value itself, so it is shown the value from before any branch has.
      const see = converts ? seenBesideBranches : seenInside;
      function branch(each: Site | undefined): Formula {
        const held = reading.held && isUnion(choice) && choice.nullable !== undefined;
        return each ? see(translation, site, translation.accepts(each, { merged, held: held === true })) : logic.always;
      }
      if (isUnion(choice)) return unionFormula(translation, site, choice, branch);
      if (choice.kind === 'not') return logic.not(seenInside(translation, site, translation.accepts(choice.test)));
      if (choice.kind === 'dependent')
        return logic.implies(seenInside(translation, site, logic.has(choice.field)), branch(choice.branch));
      const test = seenInside(translation, site, translation.accepts(choice.test));
      return logic.all([logic.implies(test, branch(choice.whenTrue)), logic.any([test, branch(choice.whenFalse)])]);
    }),
  );
}

function unionFormula(translation: Translation, site: Site, union: Union, branch: (site: Site) => Formula): Formula {
  const { logic } = translation;
  const { nullable, tag } = union;
  const isNull = logic.kind('null');
  if (nullable?.nullBranch) {
    // A step can turn a value into null, and the null branch then takes it.
    const emptied = convertingSteps(nullable.valueBranch).length > 0 || nullable.valueBranch.choices.length > 0;
    const becomesNull = emptied ? seenThrough(translation, nullable.valueBranch, isNull, true) : logic.never;
    return logic.any([isNull, branch(nullable.valueBranch), becomesNull]);
  }
  const options = union.branches.map(branch);
  const clashes: Formula[] = [];
  for (const [index, left] of union.keyword === 'oneOf' ? union.branches.entries() : []) {
    for (const right of union.branches.slice(0, index)) {
      if (mayOverlap(translation, union, left, right)) clashes.push(logic.all([branch(right), branch(left)]));
    }
  }
  const any = logic.any(options);
  const one = logic.without(any, logic.any(clashes));
  const bends = union.branches.some((each) => translation.has(each, Effect.converts | Effect.judges));
  const key = `${translation.keyOf(site)} ${site.choices.indexOf(union)}`;
  // Among several branches that pass, one that needs no conversion wins.
  const plain =
    bends && clashes.length > 0
      ? logic.any([
          one,
          logic.all([
            any,
            translation.tangled(
              key,
              'which of several alternatives wins',
              () => true,
              () => logic.always,
            ),
          ]),
        ])
      : one;
  return tag?.isDeclared ? taggedFormula(translation, site, union, plain, branch) : plain;
}

/** A declared tag picks the branch of an object whatever the other branches say, and must be there. */
function taggedFormula(
  translation: Translation,
  site: Site,
  { tag, branches }: Union,
  plain: Formula,
  branch: (site: Site) => Formula,
): Formula {
  const { logic } = translation;
  if (!tag) return plain;
  function tagIs(values: unknown[]): Formula {
    const among = logic.among(values as string[]);
    return seenBesideBranches(
      translation,
      site,
      logic.all([logic.has(tag?.name ?? ''), logic.field(tag?.name ?? '', among)]),
    );
  }
  const picked = branches.map((each) => {
    const values = [...tag.branches].filter(([, target]) => target === each).map(([value]) => value);
    return logic.all([tagIs(values), branch(each)]);
  });
  const unlisted = logic.all([
    seenBesideBranches(translation, site, logic.has(tag.name)),
    logic.not(tagIs([...tag.branches.keys()])),
  ]);
  const undecided = logic.any([logic.not(logic.kind('object')), tag.isComplete ? logic.never : unlisted]);
  const direct = logic.any([...picked, logic.all([undecided, plain])]);
  if (branches.every((each) => keepsTag(translation, each, tag.name))) return direct;
  const converted = translation.tangled(
    `tag ${translation.keyOf(site)}`,
    'a tag that is converted',
    () => true,
    () => logic.always,
  );
  return logic.any([direct, logic.all([logic.any(branches.map(branch)), converted])]);
}

function keepsTag(translation: Translation, branch: Site, name: string): boolean {
  const field = branch.object.fields.get(name);
  const isConverted =
    field !== undefined && (field.inputNames !== undefined || translation.has(field.site, Effect.converts));
  return !isConverted && convertingSteps(branch).length === 0;
}

/** False only where it is plain that no value fits both branches. */
function mayOverlap(translation: Translation, { tag }: Union, left: Site, right: Site): boolean {
  const pair = [left, right];
  const isAsIs = pair.every((each) => convertingSteps(each).length + convertingChoices(translation, each).length === 0);
  const common = intersectTypes(left.possibleTypes, right.possibleTypes);
  if (!isAsIs || common?.length === 0) return !isAsIs;
  const isTagged =
    tag?.isComplete &&
    pair.every((each) => keepsTag(translation, each, tag.name) && [...tag.branches.values()].includes(each));
  const needsTag = isTagged && pair.some((each) => each.object.required.has(tag.name));
  return !(needsTag && common?.length === 1 && allowsType(common, 'object'));
}
