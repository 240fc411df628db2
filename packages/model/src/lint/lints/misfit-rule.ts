import {
  type Finding,
  intersectTypes,
  type JsonType,
  type RuleUse,
  type SchemaNode,
  shapeOf,
  typesOf,
} from '@covenant/contract';
import { findCoercion, findValidation } from '../../rules/registry.ts';
import { removeFix, setFix, warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

const code = 'rule_does_not_fit';

function overlaps(left: readonly JsonType[], right: readonly JsonType[]): boolean {
  return intersectTypes(left, right)?.length !== 0;
}

function misfit(use: RuleUse, msg: string): Finding {
  return warning(code, use, msg, { onKey: use.path.at(-1) === use.name, fix: removeFix(use, use.name) });
}

function misfitValidations(node: SchemaNode, types: readonly JsonType[]): Finding[] {
  return node.validations.flatMap((use) => {
    const { fits, fitsFormats } = findValidation(use.name) ?? {};
    if (!fits || overlaps(fits, types) || fitsFormats?.includes(shapeOf(node).format ?? '')) return [];
    return [
      misfit(
        use,
        `${use.name} never has anything to check: it is for ${fits.join(' or ')}, and this field is ${types.join(' or ')}.`,
      ),
    ];
  });
}

/** Only the last step decides what the field gets. */
function misfitCoercion(node: SchemaNode, types: readonly JsonType[]): Finding[] {
  const use = node.coercions.at(-1);
  const { gives, givesFormat: given, fits } = (use && findCoercion(use.name)) ?? {};
  // In lax mode, whatever a coercion gives is converted once more.
  if (!use || node.config.mode === 'lax') return [];
  const results = gives?.filter((type) => type !== 'null') ?? fits;
  if (results && !overlaps(results, types)) {
    return [misfit(use, `${use.name} is for ${results.join(' or ')}, but this field is ${types.join(' or ')}.`)];
  }
  if (
    given &&
    given !== node.format &&
    (node.format === 'date' || node.format === 'date-time') &&
    node.config.formats === 'assert'
  ) {
    const fix = setFix(within(node, 'format'), given, `Change the format to ${given}`);
    return [warning(code, use, `${use.name} gives a ${given}, which format ${node.format} refuses.`, { fix })];
  }
  if (!gives?.includes('null') || types.includes('null') || node.onError) return [];
  const fix = node.types && !node.enum && setFix(within(node, 'type'), [...node.types, 'null'], 'Allow null');
  return [warning(code, use, `${use.name} can give null, which this field refuses.`, { fix: fix || undefined })];
}

export const misfitRule = forEachNode((node) => {
  const types = node.coercions.length + node.validations.length > 0 ? typesOf(node) : undefined;
  return types?.length ? [...misfitValidations(node, types), ...misfitCoercion(node, types)] : [];
});
