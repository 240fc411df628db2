import type { Intent } from '../builder/changes/intent.ts';
import { type Outline, referenceName } from '../builder/outline/outline.ts';
import type { Link } from './diagram.ts';

/** A line to a field makes a foreign key. One to a box makes that the type of the field, or of a list's items. */
export function intentOfLine(outline: Outline, from: string, to: Link['to']): Intent | undefined {
  const [source, target] = [outline.rows.get(from), outline.rows.get(to.entry ?? to.box)];
  if (!source || !target) return undefined;
  const items = source.type === 'list' ? outline.rows.get(source.children[0] ?? ' ') : undefined;
  const paths = [(items ?? source).path];
  if (to.entry !== undefined && target.role === 'field')
    return { kind: 'set', paths, setting: 'x-references', value: referenceName(outline, target) };
  return { kind: 'retype', paths, type: target.path };
}
