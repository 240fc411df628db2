import { Document, isScalar, type ToStringOptions, visit } from 'yaml';
import type { JsonValue } from '../../json.ts';
import { stringifyJson } from '../../text/json-text.ts';

function yaml(value: JsonValue, options: ToStringOptions, flowFrom = Number.POSITIVE_INFINITY, comments = true) {
  const document = new Document(value, { aliasDuplicateObjects: false });
  let count = 0;
  visit(document, {
    Collection(_, node, path) {
      node.flow = path.length >= flowFrom || node.items.length === 0;
    },
    Pair(_, { key, value: item }, path) {
      if (!comments || !isScalar(key) || (flowFrom > 1 && path.length > flowFrom)) return;
      count++;
      if (count % 4 === 0) key.commentBefore = ` above ${count}`;
      if (count % 5 === 0) key.spaceBefore = true;
      if (count % 3 === 0 && isScalar(item)) item.comment = ` beside ${count}`;
    },
  });
  return document.toString(options);
}

/** Ways in which people write one document. */
export const spellings: Record<string, (value: JsonValue) => string> = {
  'block YAML': (value) => `# heading\n\n${yaml(value, {})}`,
  'four spaces with flush lists': (value) => `---\n${yaml(value, { indent: 4, indentSeq: false })}# end\n`,
  'CRLF YAML': (value) => yaml(value, { indentSeq: false }).replaceAll('\n', '\r\n'),
  'flow YAML inside block YAML': (value) => yaml(value, { lineWidth: 0 }, 4),
  'flow YAML over many lines': (value) => `--- ${yaml(value, { lineWidth: 30 }, 1)}`,
  'YAML with no last line break': (value) => yaml(value, { blockQuote: false }).trimEnd(),
  'indented JSON': (value) => `${stringifyJson(value, 2)}\n`,
  'minified JSON': (value) => stringifyJson(value),
  'JSON with tabs, comments and CRLF': (value) =>
    `\ufeff// heading\n${stringifyJson(value, 1)}`
      .replace(/^ +/gm, (spaces) => '\t'.repeat(spaces.length))
      .replace(/(\d|e),$/gm, '$1, // note')
      .replace(/^(\t+)"a/gm, '$1/* above */\n$1"a')
      .replaceAll('\n', '\r\n'),
};
