import {
  type Finding,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  nearest,
  type Place,
  type RuleUse,
  type SchemaNode,
  stringifyJson,
} from '@covenant/contract';
import { exampleOptionsOf } from '../../editor/editor-schema.ts';
import { optionKeysOf } from '../../editor/extension-keywords.ts';
import { optionForms } from '../../editor/value-forms.ts';
import { fromPythonPattern } from '../../patterns/python.ts';
import { formatReader } from '../../rules/readers/date-format.ts';
import { isTimeZone } from '../../rules/readers/time-zone.ts';
import { coercions, findCoercion, findValidation, validations } from '../../rules/registry.ts';
import type { RuleDefinition, RuleOption } from '../../rules/rule.ts';
import { error, setFix, suggest, suggestNearest, within } from '../findings.ts';
import type { Subject } from '../subject.ts';
import { checkExpression } from './expressions.ts';
import { checkKeysOf } from './keys.ts';
import { checkPattern } from './patterns.ts';

type Kind = 'coercion' | 'validation';

const code = 'invalid_option';

function isListed({ path }: RuleUse): boolean {
  return path.at(-2) === 'x-validators' && typeof path.at(-1) === 'number';
}

export function optionsPlaceOf(use: RuleUse): Place {
  return isListed(use) ? within(use, 'params') : use;
}

/** Also finds a name that was cut short, such as `coerce_to_int` or `email`. */
function nearestRule(name: string, names: readonly string[]): string | undefined {
  const ending = name.replace(/^(?:coerce_)?(?:to_)?|^is_/, '').toLowerCase();
  const stemOf = (known: string): string => known.replace(/^coerce_to_|^is_/, '');
  const stem = ending === 'number' ? 'float' : ending;
  return (stem.length < 3 ? undefined : names.find((known) => stemOf(known).startsWith(stem))) ?? nearest(name, names);
}

function unknownRule(kind: Kind, use: RuleUse, subject: Subject): Finding {
  const isKey = kind === 'validation' && !isListed(use);
  const place = isKey || typeof subject.writtenAt(use) === 'string' ? use : within(use, 'name');
  if ((kind === 'coercion' ? findValidation : findCoercion)(use.name)) {
    const advice = kind === 'coercion' ? 'a validation. Put it under validations' : 'a coercion. Put it under coercion';
    return error('unknown_rule', place, `${use.name} is ${advice}.`, { onKey: isKey });
  }
  const names = (kind === 'coercion' ? coercions() : validations()).map(({ name }) => name);
  const suggestion = suggest(place, isKey ? 'key' : 'value', nearestRule(use.name, names));
  const advice = suggestion.hint || ' A rule of your own must be registered before the contract is read.';
  return error('unknown_rule', place, `There is no ${kind} "${use.name}".${advice}`, suggestion);
}

function bareOptions(rule: RuleDefinition, written: JsonValue, place: Place): Finding[] {
  // PyCharter reads `is_email: true` as `is_email: null`.
  if (written === true && Object.keys(exampleOptionsOf(rule)).length === 0) return [];
  const [first] = rule.options;
  const fits = first !== undefined && optionForms[first.kind].accepts(written);
  const example = fits ? { [first.name]: written } : exampleOptionsOf(rule);
  const options = Object.keys(example).length > 0 ? example : null;
  const msg = `${rule.name} takes named options or null. Write ${rule.name}: ${stringifyJson(options)}, or remove it.`;
  return [error(code, place, msg, { fix: fits ? setFix(place, options, 'Write its options by name') : undefined })];
}

function checkContent(
  { kind }: RuleOption,
  value: JsonValue | undefined,
  place: Place,
  node: SchemaNode,
  ruleKind: Kind,
  { fields }: Subject,
): Finding[] {
  if (kind === 'condition' && isJsonObject(value)) {
    const name = String(value.field);
    const siblings = fields.beside(node);
    if (!siblings.lacks(name) || siblings.requires(name)) return [];
    const at = within(place, 'field');
    const suggestion = suggestNearest(at, 'value', name, siblings.names());
    return [error('unknown_field', at, `There is no field "${name}" beside this one.${suggestion.hint}`, suggestion)];
  }
  if (typeof value !== 'string') return [];
  if (kind === 'pattern') return checkPattern({ source: fromPythonPattern(value).source, place, onKey: false });
  if (kind === 'expression') {
    const sight =
      ruleKind === 'coercion' ? { fields: undefined, value: [] } : { fields: fields.beside(node), value: [node] };
    return checkExpression(value, place, { index: fields, ...sight });
  }
  if (kind === 'timezone' && !isTimeZone(value)) {
    const suggestion = suggestNearest(place, 'value', value, Intl.supportedValuesOf('timeZone'));
    return [
      error(
        code,
        place,
        `"${value}" is not a time zone.${suggestion.hint || ' Write one like Europe/Oslo or +01:00.'}`,
        suggestion,
      ),
    ];
  }
  return kind === 'date-format' ? checkDateFormat(value, place) : [];
}

function checkDateFormat(format: string, place: Place): Finding[] {
  try {
    formatReader(format);
    return [];
  } catch (fault) {
    if (!(fault instanceof SyntaxError)) throw fault;
    return [error(code, place, `This is not a date format: ${fault.message}. Write one like DD/MM/YYYY or %d/%m/%Y.`)];
  }
}

export function checkRuleUse(kind: Kind, use: RuleUse, node: SchemaNode, subject: Subject): Finding[] {
  const rule = kind === 'coercion' ? findCoercion(use.name) : findValidation(use.name);
  if (!rule) return [unknownRule(kind, use, subject)];
  const place = optionsPlaceOf(use);
  const written = subject.writtenAt(place);
  const isBare = written !== undefined && written !== null && !isJsonObject(written);
  // A wrong `params` is reported with its list.
  if (isBare && isListed(use)) return [];
  if (isBare && kind === 'validation' && Object.keys(use.options).length === 0)
    return bareOptions(rule, written, place);
  const { message, severity } = isJsonObject(written) ? written : ({} as JsonObject);
  const judged = {
    ...(rule.registered ? {} : use.options),
    ...(message != null && { message }),
    ...(severity != null && { severity }),
  };
  const findings = checkKeysOf({ code, owner: rule.name, noun: 'option', keys: optionKeysOf(rule) }, judged, place);
  const problem = findings.length === 0 ? rule.problem?.(use.options) : undefined;
  if (problem !== undefined) return [error(code, place, `${rule.name}: ${problem}`)];
  if (findings.length === 0) {
    for (const option of rule.options) {
      findings.push(...checkContent(option, use.options[option.name], within(place, option.name), node, kind, subject));
    }
  }
  // An option in PyCharter's shorthand has no key of its own to mark or to mend.
  return findings.map((finding) =>
    subject.writtenAt(finding) === undefined ? error(finding.code, use, finding.msg) : finding,
  );
}
