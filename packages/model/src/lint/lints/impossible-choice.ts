import {
  allowsType,
  type Finding,
  type JsonValue,
  type Place,
  type SchemaNode,
  stringifyJson,
  typeOfValue,
} from '@covenant/contract';
import { listOption } from '../../rules/options.ts';
import { optionsPlaceOf } from '../errors/rule-uses.ts';
import { setFix, warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

const noChoices = 'The list of allowed values is empty, so nothing can pass.';

function judge(
  choice: JsonValue,
  place: Place,
  { types, minimum, maximum, minLength, maxLength }: SchemaNode,
): Finding[] {
  const refuse = (reason: string, better?: string): Finding[] => [
    warning('impossible_choice', place, `${stringifyJson(choice)} can never pass: ${reason}.`, {
      fix: better === undefined ? undefined : setFix(place, better, 'Write it as text'),
    }),
  ];
  if (!allowsType(types, typeOfValue(choice))) {
    const isUnquoted = typeof choice !== 'object' && types?.includes('string');
    return refuse(`the type is ${types?.join(' or ')}`, isUnquoted ? String(choice) : undefined);
  }
  if (typeof choice === 'string') {
    const { length } = [...choice];
    if (length < (minLength ?? 0)) return refuse(`minLength is ${minLength}`);
    return length > (maxLength ?? length) ? refuse(`maxLength is ${maxLength}`) : [];
  }
  if (typeof choice !== 'number') return [];
  if (choice < (minimum ?? choice)) return refuse(`minimum is ${minimum}`);
  return choice > (maximum ?? choice) ? refuse(`maximum is ${maximum}`) : [];
}

/** An allowed value that the field's own type or limits refuse. */
export const impossibleChoice = forEachNode((node, { writtenAt }) => [
  ...(node.enum?.length === 0 ? [warning('impossible_choice', within(node, 'enum'), noChoices)] : []),
  ...(node.enum ?? []).flatMap((choice, index) => judge(choice, within(node, 'enum', index), node)),
  ...(node.const === undefined ? [] : judge(node.const, within(node, 'const'), node)),
  ...node.validations.flatMap((use) =>
    (use.name === 'only_allow' && writtenAt(within(optionsPlaceOf(use), 'allowed_values'))
      ? (listOption(use.options, 'allowed_values') ?? [])
      : []
    ).flatMap((choice, index) => judge(choice, within(optionsPlaceOf(use), 'allowed_values', index), node)),
  ),
]);
