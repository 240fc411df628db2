import { isJsonObject, type JsonObject, type SchemaNode, shapeOf } from '@covenant/contract';
import { findValidation, formats } from '../language.ts';
import { constrain, type Lowering } from './lowering.ts';

const standardFormats =
  /^(date|date-time|time|duration|(idn-)?(email|hostname)|ipv[46]|[ui]ri(-reference)?|uri-template|uuid|(relative-)?json-pointer|regex|password)$/;
const convertingSettings = ['str_strip_whitespace', 'str_to_lower', 'str_to_upper', 'coerce_numbers_to_str'] as const;

/** Says a node's rules and settings in standard keywords where that is exact, and lists the rest as losses. */
export function lowerRules(schema: JsonObject, node: SchemaNode, lowering: Lowering, isTest: boolean): void {
  for (const use of node.validations) {
    const keywords = findValidation(use.name)?.lower?.(use.options, shapeOf(node).types);
    if (use.severity === 'warning') lowering.lose(use, `${use.name} only warns, and JSON Schema has no warnings.`);
    else if (keywords) constrain(schema, keywords);
    else lowering.lose(use, `The rule ${use.name} is not checked: JSON Schema has no keyword for it.`);
  }
  for (const check of node.checks)
    lowering.lose(check, `The check "${check.rule}" is left out: JSON Schema cannot compare fields.`);
  if (node.primaryKey)
    lowering.lose(node, 'The primary key is kept as a note: JSON Schema checks one record at a time.', 'x-primary-key');
  if (node.uniqueKeys)
    lowering.lose(node, 'Uniqueness is kept as a note: JSON Schema checks one record at a time.', 'x-unique');
  if (
    node.format &&
    node.config.formats === 'assert' &&
    formats.has(node.format) &&
    !standardFormats.test(node.format)
  ) {
    lowering.lose(node, `The format ${node.format} is not standard, so other validators will not check it.`, 'format');
  }
  lowerLengthSettings(schema, node, lowering);
  lowerDiscriminator(schema, node, lowering);
  if (lowering.mode === 'input' || isTest) loseConversions(node, lowering);
}

function lowerLengthSettings(schema: JsonObject, node: SchemaNode, { plan }: Lowering): void {
  const { str_min_length: min, str_max_length: max } = node.config;
  if ((min === null && max === null) || !node.types || !plan.siteOf([node]).isPlainText) return;
  if (min !== null) schema.minLength ??= min;
  if (max !== null) schema.maxLength ??= max;
}

function lowerDiscriminator(schema: JsonObject, node: SchemaNode, lowering: Lowering): void {
  if (node.discriminator === undefined) return;
  const union = lowering.plan.siteOf([node]).choices.find((choice) => choice.kind === 'union');
  const tag = union?.tag;
  if (!tag) return;
  const branches = [...tag.branches];
  if (isJsonObject(schema.discriminator) && schema.discriminator.mapping) {
    const targets = branches.flatMap(([value, { heads }]) =>
      heads[0]?.ref ? [[value, lowering.referenceTo(heads[0].ref)]] : [],
    );
    schema.discriminator.mapping = Object.fromEntries(targets);
  }
  const isRequired =
    node.required?.includes(tag.name) || branches.every(([, { object }]) => object.required.has(tag.name));
  if (!isRequired) constrain(schema, { required: [tag.name] });
  if (!tag.isComplete) {
    lowering.lose(
      node,
      'Other validators try every branch, as the branches have no constant to tell them apart.',
      'discriminator',
    );
  }
}

function loseConversions(node: SchemaNode, lowering: Lowering): void {
  for (const use of node.coercions) lowering.lose(use, `${use.name} is not applied: the value must already be clean.`);
  if (node.onError) lowering.lose(node, 'A faulty value is refused, not recovered from.', 'x-on-error');
  const declared = isJsonObject(node.raw) && isJsonObject(node.raw['x-config']) ? node.raw['x-config'] : {};
  if (node.config.mode === 'lax' && (declared.mode || node === lowering.plan.view.root)) {
    lowering.lose(
      node,
      'Lax conversion is not applied: values must already have their type.',
      declared.mode ? 'x-config' : undefined,
    );
  }
  for (const setting of convertingSettings) {
    if (declared[setting]) lowering.lose(node, `${setting} is not applied: values must already be clean.`, 'x-config');
  }
}
