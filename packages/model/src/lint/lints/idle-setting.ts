import { type DocumentEdit, type Finding, type SchemaNode, shapeOf, typesOf } from '@covenant/contract';
import { warning, within } from '../findings.ts';
import { keywordsOf } from '../subject.ts';
import { forEachNode } from './lint.ts';

const code = 'no_effect';

function ownFindings(node: SchemaNode): Finding[] {
  const findings: Finding[] = [];
  if (node.onError === 'default' && shapeOf(node).default === undefined && shapeOf(node).freshDefault === undefined) {
    findings.push(warning(code, within(node, 'x-on-error'), 'There is no default to fall back on.'));
  }
  if (node.freshDefault !== undefined && typesOf(node)?.includes('string') === false) {
    findings.push(
      warning(
        'invalid_default',
        within(node, 'x-default'),
        `x-default ${node.freshDefault} gives text, which this field refuses.`,
      ),
    );
  }
  if (keywordsOf(node).nullable === true && node.types && !node.types.includes('null')) {
    const place = within(node, 'nullable');
    const edits: DocumentEdit[] = [
      { op: 'set', path: within(node, 'type').path, value: [...node.types, 'null'] },
      { op: 'remove', path: place.path },
    ];
    const msg = 'nullable belongs to OpenAPI 3.0 and has no effect here, so null is refused.';
    findings.push(warning(code, place, msg, { onKey: true, fix: { title: 'Add "null" to the type', edits } }));
  }
  return findings;
}

function sharedNames({ properties }: SchemaNode): Finding[] {
  const outputNames = new Map<string, string>();
  return Array.from(properties ?? [], ([name, field]) => {
    const output = field.serializationAlias ?? name;
    const other = outputNames.get(output);
    outputNames.set(output, name);
    const msg = `"${other}" and "${name}" are both written out as "${output}", so one of them is lost.`;
    return other === undefined ? [] : [warning('name_clash', field, msg, { onKey: true })];
  }).flat();
}

function omittedButRequired({ properties, required = [] }: SchemaNode): Finding[] {
  return required.flatMap((name) => {
    const field = properties?.get(name);
    const msg = `"${name}" is required, so a record is still refused when its value is left out.`;
    return field?.onError === 'omit' ? [warning(code, within(field, 'x-on-error'), msg)] : [];
  });
}

/** Keywords that cannot do what they say where they stand. */
export const idleSetting = forEachNode((node) => [
  ...ownFindings(node),
  ...sharedNames(node),
  ...omittedButRequired(node),
]);
