import { Composer, type CST, type Document, type ErrorCode, Lexer, Parser, type YAMLError } from 'yaml';
import { limits } from '../limits.ts';
import { tooDeep } from './faults.ts';
import { TextFault } from './span.ts';

const explanations: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  BLOCK_AS_IMPLICIT_KEY: 'a value that holds ": " needs quotes, and lines of one group need the same indentation',
  MULTILINE_IMPLICIT_KEY: 'a colon is missing after this name, or the next line is indented wrongly',
  NON_STRING_KEY: 'a name must be plain text',
  BAD_DQ_ESCAPE: 'in double quotes a backslash must be written twice. Single quotes avoid that',
};

function faultOf(error: YAMLError): TextFault {
  const own = error.message.replace(/\.$/, '').replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
  const cause =
    explanations[error.code] ??
    own.replace('implicit map keys need to be followed by map values', 'a colon is missing after this name');
  return new TextFault('syntax', `The YAML is broken: ${cause}.`, { start: error.pos[0], end: error.pos[1] });
}

/** Feeds the parser by hand, to stop at the nesting limit before the composer recurses. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > limits.nesting + 2) throw tooDeep({ start: parser.offset - 1, end: parser.offset });
  }
  yield* parser.end();
}

function composeYaml(text: string): Document.Parsed | undefined {
  const composer = new Composer({
    schema: 'core',
    intAsBigInt: true,
    stringKeys: true,
    resolveKnownTags: false,
    merge: false,
    // The library's own check is quadratic; the reader makes a linear one.
    uniqueKeys: false,
  });
  const documents: Document.Parsed[] = [];
  for (const document of composer.compose(tokensOf(text), true, text.length)) {
    const [error] = document.errors;
    if (error) throw faultOf(error);
    const [start, end] = document.contents?.range ?? [0, 0];
    if (start === end) continue;
    if (documents.push(document) > 1) {
      throw new TextFault('syntax', 'A second YAML document starts here. Keep one in each file.', {
        start,
        end: start + 1,
      });
    }
  }
  return documents[0];
}

// An edit reads the text before and after it, and the previews then read the result again.
const recent: { readonly text: string; readonly tree: Document.Parsed | undefined }[] = [];
const textsKept = 2;
const longestKept = 1_000_000;

/**
 * The one document of a YAML text, read as YAML 1.2 whatever it declares: `NO` and `2025-01-01` stay text.
 * The tree is shared, so callers must not change it.
 */
export function yamlTreeOf(text: string): Document.Parsed | undefined {
  const known = recent.find((entry) => entry.text === text);
  if (known) return known.tree;
  // YAML counts a lone carriage return as a line end, but the library does not. The swap keeps every offset.
  const tree = composeYaml(text.replace(/\r(?!\n)/g, '\n'));
  if (text.length <= longestKept && recent.push({ text, tree }) > textsKept) recent.shift();
  return tree;
}
