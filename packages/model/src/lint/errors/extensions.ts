import { type Finding, isJsonObject, type JsonValue, type Place, type SchemaNode } from '@covenant/contract';
import { configSettings } from '../../editor/config-settings.ts';
import { checkKeys, extensionKeywords, listedRuleKeys } from '../../editor/extension-keywords.ts';
import { error, suggestNearest, within } from '../findings.ts';
import { keywordsOf, type Subject } from '../subject.ts';
import { checkExpression } from './expressions.ts';
import { checkKeysOf, checkValue, type KeyedObject } from './keys.ts';

const code = 'invalid_keyword';
const keywordsByName = new Map(extensionKeywords.map((keyword) => [keyword.name, keyword]));

const keyedObjects = new Map<string, KeyedObject>([
  ['x-config', { code, owner: 'x-config', noun: 'setting', keys: configSettings }],
  ['x-checks', { code, owner: 'A check', noun: 'key', keys: checkKeys, isOpen: true }],
  ['x-validators', { code, owner: 'A rule in x-validators', noun: 'key', keys: listedRuleKeys }],
]);

export function checkCoercionForm(written: JsonValue, place: Place): Finding[] {
  if (Array.isArray(written)) return written.flatMap((step, index) => checkCoercionForm(step, within(place, index)));
  if (written === null || typeof written === 'string' || (isJsonObject(written) && typeof written.name === 'string'))
    return [];
  return [
    error(
      code,
      place,
      'A coercion is a name, or a name with its options, as in { name: coerce_to_float, decimal: "," }.',
    ),
  ];
}

export function checkValidationsForm(written: JsonValue, place: Place): Finding[] {
  if (written === null || isJsonObject(written)) return [];
  return [
    error(
      code,
      place,
      'Validations are names with their options, as in { min_length: { threshold: 2 }, is_email: null }.',
    ),
  ];
}

function checkKeyword(name: string, written: JsonValue, node: SchemaNode): Finding[] {
  if (name === 'coercion') return checkCoercionForm(written, within(node, name));
  if (name === 'validations') return checkValidationsForm(written, within(node, name));
  const keyword = keywordsByName.get(name);
  if (!keyword) return [];
  const place = within(node, name);
  const keyed = keyedObjects.get(name);
  if (!keyed || !keyword.form.accepts(written)) return checkValue(code, keyword, written, place);
  if (isJsonObject(written)) return checkKeysOf(keyed, written, place);
  return [written]
    .flat()
    .flatMap((entry, index) => (isJsonObject(entry) ? checkKeysOf(keyed, entry, within(place, index)) : []));
}

/** The form of our keywords, and the names in checks and computed fields. */
export function checkExtensions(node: SchemaNode, { fields: index }: Subject): Finding[] {
  const findings = Object.entries(keywordsOf(node)).flatMap(([name, written]) => checkKeyword(name, written, node));
  if (node.computed !== undefined) {
    findings.push(...checkExpression(node.computed, within(node, 'x-computed'), { index, fields: index.beside(node) }));
  }
  for (const check of node.checks) {
    const fields = index.around(node);
    findings.push(...checkExpression(check.rule, within(check, 'rule'), { index, fields }));
    const { field } = check;
    if (field === undefined || !fields.lacks(field) || !fields.lacks(field.split('.')[0] ?? '')) continue;
    const suggestion = suggestNearest(within(check, 'field'), 'value', field, fields.names());
    findings.push(
      error('unknown_field', within(check, 'field'), `There is no field "${field}".${suggestion.hint}`, suggestion),
    );
  }
  return findings;
}
