import { removeFix, suggestNearest, warning, within } from '../findings.ts';
import { forEachNode } from './lint.ts';

export const requiredIsNoField = forEachNode((node, subject) =>
  (node.required ?? []).flatMap((name, index) => {
    if (node.properties?.has(name)) return [];
    const fields = subject.fields.around(node);
    if (!fields.lacks(name)) return [];
    const place = within(node, 'required', index);
    const unlisted = [...fields.names()].filter((field) => !fields.requires(field));
    const { hint, fix = removeFix(place, `${name} from required`) } = suggestNearest(place, 'value', name, unlisted);
    return [
      warning('required_not_a_field', place, `"${name}" is required, but is not one of the fields.${hint}`, { fix }),
    ];
  }),
);
