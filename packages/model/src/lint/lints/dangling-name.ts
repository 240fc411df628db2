import { type Finding, isJsonObject, type JsonValue, nearest, type Place, type SchemaNode } from '@covenant/contract';
import type { Fields } from '../field-index.ts';
import { suggest, suggestNearest, warning, within } from '../findings.ts';
import { keywordsOf } from '../subject.ts';
import type { LintSubject } from './lint.ts';

const code = 'dangling_reference';

function unknownFields(written: JsonValue | undefined, place: Place, fields: Fields): Finding[] {
  if (Array.isArray(written))
    return written.flatMap((item, index) => unknownFields(item, within(place, index), fields));
  if (isJsonObject(written)) return unknownFields(written.propertyName, within(place, 'propertyName'), fields);
  if (typeof written !== 'string' || !fields.lacks(written) || !fields.lacks(written.split('.')[0] ?? '')) return [];
  const suggestion = suggestNearest(place, 'value', written, fields.names());
  return [warning(code, place, `There is no field "${written}".${suggestion.hint}`, suggestion)];
}

function modelsOf({ contract, view }: LintSubject): Map<string, SchemaNode> {
  const titled = [view.documentRoot, ...view.definitions.values()].flatMap((node) =>
    node.title ? [[node.title, node] as const] : [],
  );
  return new Map([[contract.name, view.root], ...titled, ...view.definitions]);
}

function unknownTarget(
  target: string,
  place: Place,
  models: ReadonlyMap<string, SchemaNode>,
  { fields }: LintSubject,
): Finding[] {
  // Both names may have dots of their own.
  const splits = Array.from(target.matchAll(/\./g), ({ index }) => ({
    model: target.slice(0, index),
    field: target.slice(index + 1),
  }));
  const { model, field } = splits.find((split) => models.has(split.model)) ?? splits.at(-1) ?? {};
  if (model === undefined || field === undefined)
    return [warning(code, place, 'Write a reference as Model.field, such as Customer.id.')];
  const node = models.get(model);
  const known = node && fields.inside([node]);
  if (known && !known.lacks(field)) return [];
  const better = known ? nearest(field, known.names()) : nearest(model, models.keys());
  const suggestion = suggest(place, 'value', better && (known ? `${model}.${better}` : `${better}.${field}`));
  const msg = known ? `${model} has no field "${field}".` : `There is no model "${model}" in this contract.`;
  return [warning(code, place, msg + suggestion.hint, suggestion)];
}

/** Keys, discriminators and foreign keys that name what is not there. A dangling `$ref` is found on reading. */
export function danglingName(subject: LintSubject): Finding[] {
  const models = modelsOf(subject);
  return subject.nodes.flatMap((node) => {
    const written = keywordsOf(node);
    const keys = ['x-primary-key', 'x-unique', 'discriminator']
      .filter((keyword) => keyword in written)
      .flatMap((keyword) => unknownFields(written[keyword], within(node, keyword), subject.fields.around(node)));
    return node.references === undefined
      ? keys
      : [...keys, ...unknownTarget(node.references, within(node, 'x-references'), models, subject)];
  });
}
