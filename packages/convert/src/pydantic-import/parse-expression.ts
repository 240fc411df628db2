import type { parser } from '@lezer/python';
import { readNumber, readString } from './literals.ts';
import type { Arguments, Expression } from './syntax.ts';

export type SyntaxNode = ReturnType<typeof parser.parse>['topNode'];

const brackets = new Set(['(', ')', '[', ']', '{', '}']);

export function childrenOf(node: SyntaxNode | null): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling)
    if (child.name !== 'Comment') children.push(child);
  return children;
}

/** The runs of nodes between commas, without the brackets around them. */
export function splitAtCommas(nodes: readonly SyntaxNode[]): SyntaxNode[][] {
  const runs: SyntaxNode[][] = [[]];
  for (const node of nodes) {
    if (node.name === ',') runs.push([]);
    else if (!brackets.has(node.name)) runs.at(-1)?.push(node);
  }
  return runs.filter((run) => run.length > 0);
}

/** One expression, or `other` for a run such as `*items`. */
export function readRun(run: readonly SyntaxNode[], text: string): Expression {
  const [only] = run;
  if (only && run.length === 1) return readExpression(only, text);
  return { kind: 'other', source: text.slice(only?.from ?? 0, run.at(-1)?.to ?? 0) };
}

export function readArguments(list: SyntaxNode | null, text: string): Arguments {
  const items: Expression[] = [];
  const keywords = new Map<string, Expression>();
  for (const run of splitAtCommas(childrenOf(list))) {
    const [name, sign, ...value] = run;
    if (name && sign?.name === 'AssignOp') keywords.set(text.slice(name.from, name.to), readRun(value, text));
    else if (name?.name === '**') keywords.set(readRun(run, text).source, readRun(run, text));
    else items.push(readRun(run, text));
  }
  return { items, keywords };
}

export function readExpression(node: SyntaxNode, text: string): Expression {
  const source = text.slice(node.from, node.to);
  const children = childrenOf(node);
  const at = (index: number): Expression => readRun(children.slice(index, index + 1), text);
  const itemsOf = (holder: SyntaxNode): Expression[] =>
    splitAtCommas(childrenOf(holder)).map((run) => readRun(run, text));
  switch (node.name) {
    case 'VariableName':
      return { kind: 'name', parts: [source], source };
    case 'None':
      return { kind: 'constant', value: null, source };
    case 'Boolean':
      return { kind: 'constant', value: source === 'True', source };
    case 'Ellipsis':
      return { kind: 'ellipsis', source };
    case 'String':
      return { kind: 'constant', value: readString(source), source };
    case 'Number': {
      const value = readNumber(source);
      return value === undefined ? { kind: 'other', source } : { kind: 'constant', value, source };
    }
    case 'ContinuedString':
      return { kind: 'operation', operator: '+', operands: children.map((_, index) => at(index)), source };
    case 'ParenthesizedExpression':
      return children.length === 3 ? at(1) : { kind: 'other', source };
    case 'UnaryExpression':
      return { kind: 'operation', operator: `unary ${at(0).source}`, operands: [at(1)], source };
    case 'BinaryExpression':
      return { kind: 'operation', operator: at(1).source, operands: [at(0), at(2)], source };
    case 'TupleExpression':
    case 'ArrayExpression':
    case 'SetExpression':
      return { kind: 'list', items: itemsOf(node), source };
    case 'DictionaryExpression': {
      const entries = splitAtCommas(children).map(
        (run) => [readRun(run.slice(0, 1), text), readRun(run.slice(2), text)] as const,
      );
      return { kind: 'dict', entries, source };
    }
    case 'LambdaExpression':
      return { kind: 'lambda', result: at(children.length - 1), source };
    case 'CallExpression':
      return { kind: 'call', target: at(0), ...readArguments(node.getChild('ArgList'), text), source };
    case 'MemberExpression': {
      const target = at(0);
      const subscript = node.getChild('Subscript');
      if (subscript) return { kind: 'subscript', target, items: itemsOf(subscript), source };
      return target.kind === 'name'
        ? { kind: 'name', parts: [...target.parts, at(2).source], source }
        : { kind: 'other', source };
    }
    default:
      return { kind: 'other', source };
  }
}
