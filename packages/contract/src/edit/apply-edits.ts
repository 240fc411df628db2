import { isEnvelope } from '../document/envelope.ts';
import { isJsonObject, jsonEqual } from '../json.ts';
import { ContractError } from '../problem.ts';
import { parseDocument } from '../text/parse-document.ts';
import { blockColumn, entryFor, placeValue } from './compose.ts';
import type { DocumentEdit } from './document-edit.ts';
import { EditError } from './edit-error.ts';
import { readTree } from './read-tree.ts';
import { shiftEntry } from './shift.ts';
import { newlineOf, type Style, styleOf } from './style.ts';
import { type Collection, dataOf, isBlock, printEntry, type TextTree } from './text-tree.ts';
import { TreeEditor } from './tree-editor.ts';

/**
 * Changes a YAML or JSON text and leaves every other byte alone. All of the edits apply, or none: it throws
 * `EditError` for one that cannot be made, and `ContractError` for a text that does not parse.
 */
export function applyEdits(text: string, edits: readonly DocumentEdit[]): string {
  if (edits.length === 0) return text;
  return rewrite(text, (tree, style) => {
    const editor = new TreeEditor(tree, style);
    for (const edit of edits) editor.apply(edit);
  });
}

/** Puts a bare schema under `schema`, so that the text has room for metadata and samples. */
export function ensureEnvelope(text: string): string {
  const { value } = parseDocument(text);
  if (isEnvelope(value)) return text;
  // Only an object under `schema` makes an envelope.
  if (!isJsonObject(value))
    return applyEdits(text, [{ op: 'set', path: [], value: { schema: value === false ? { not: {} } : {} } }]);
  return rewrite(text, wrapRoot);
}

function wrapRoot({ root }: TextTree, style: Style): void {
  const schema = root.value as Collection;
  const flow = style.syntax === 'json';
  const gap = flow && schema.entries[0]?.gap.includes('\n') ? style.newline : '';
  const envelope: Collection = {
    kind: 'map',
    flow,
    open: flow ? '{' : '',
    entries: [],
    close: flow ? `${gap}}` : '',
    column: 0,
  };
  const entry = entryFor(envelope, 'schema', style);
  const site = { style, parent: envelope };
  shiftEntry({ ...root }, isBlock(schema) ? blockColumn('map', site) - schema.column : style.step.length, false, style);
  entry.gap = gap && gap + style.step;
  if (!flow && !isBlock(schema)) {
    entry.after = root.after;
    root.after = '';
    if (/[^\n]$/.test(root.gap)) root.gap += style.newline;
  }
  placeValue(entry, schema, site);
  envelope.entries.push(entry);
  root.value = envelope;
}

function rewrite(text: string, change: (tree: TextTree, style: Style) => void): string {
  if (text.includes('\r') && !text.includes('\n'))
    return rewrite(text.replaceAll('\r', '\n'), change).replaceAll('\n', '\r');
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const ending = text.endsWith('\n') || text === mark ? '' : newlineOf(text);
  const lines = text.slice(mark.length) + ending;
  const tree = readTree(lines);
  change(tree, styleOf(tree, lines));
  const printed = printEntry(tree.root);
  const result = mark + (ending && printed.endsWith(ending) ? printed.slice(0, -ending.length) : printed);
  confirm(result, tree);
  return result;
}

/** YAML has many corners, so a result counts only once it reads back as what was meant. */
function confirm(result: string, tree: TextTree): void {
  const advice = 'Nothing was changed; make this edit in the text itself.';
  try {
    if (jsonEqual(parseDocument(result).value, dataOf(tree.root.value))) return;
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    throw new EditError(`This edit would break the contract's text: ${error.problems[0]?.msg} ${advice}`, {
      cause: error,
    });
  }
  throw new EditError(`The way this part of the text is written does not allow a safe edit. ${advice}`);
}
