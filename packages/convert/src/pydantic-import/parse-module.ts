import { parser } from '@lezer/python';
import { ImportError } from '../importer.ts';
import { dedent, readString } from './literals.ts';
import { childrenOf, readArguments, readRun, type SyntaxNode, splitAtCommas } from './parse-expression.ts';
import type { Expression, Import, Statement } from './syntax.ts';

export function parseModule(text: string, file: string): Statement[] {
  const { top, source } = parse(text);
  const fault = firstFault(top);
  if (fault === undefined) return readBlock(top, source);
  const before = source.slice(0, fault).split('\n');
  const line = text.split('\n')[before.length - 1]?.trim().slice(0, 80);
  throw new ImportError(
    `${file ? `${file}, line` : 'Line'} ${before.length} is not valid Python${line ? `: ${line}` : '.'}`,
  );
}

/** The type that a forward reference such as `"list[Node]"` spells. */
export function parseReference(text: string): Expression {
  const { top, source } = parse(`(${text})`);
  const statement = top.getChild('ExpressionStatement');
  return firstFault(top) === undefined ? readRun(childrenOf(statement), source) : { kind: 'other', source: text };
}

/** The grammar does not know `1.` for a number, so such a point is blanked. */
function parse(text: string): { top: SyntaxNode; source: string } {
  const tree = parser.parse(text);
  const source = text.replace(/(?<=\d)\.(?![\w.])/g, (point, at: number) =>
    tree.resolveInner(at, -1).name === 'Number' ? ' ' : point,
  );
  return { top: (source === text ? tree : parser.parse(source)).topNode, source };
}

/** Of a function only the name is read, so syntax in one that the grammar lacks bars nothing. */
function firstFault(top: SyntaxNode): number | undefined {
  let fault: number | undefined;
  top.cursor().iterate((node) => {
    if (node.type.isError) fault ??= node.from;
    return fault === undefined && node.name !== 'FunctionDefinition';
  });
  return fault;
}

function readBlock(block: SyntaxNode | null, text: string): Statement[] {
  return childrenOf(block).flatMap((node) => readStatement(node, text, []));
}

function docstringOf(statement: SyntaxNode | null | undefined, text: string): string | undefined {
  const literal = statement?.name === 'ExpressionStatement' ? statement.getChild('String') : null;
  return literal ? dedent(readString(text.slice(literal.from, literal.to))) : undefined;
}

function readStatement(node: SyntaxNode, text: string, decorators: readonly Expression[]): Statement[] {
  const children = childrenOf(node);
  const nameIn = (holder: SyntaxNode): string => readRun(holder.getChildren('VariableName').slice(0, 1), text).source;
  const typeParameters = node.getChild('TypeParamList')?.getChildren('TypeParam').map(nameIn) ?? [];
  switch (node.name) {
    case 'ImportStatement':
      return readImport(children, text);
    case 'AssignStatement':
      return readAssignment(node, text);
    case 'TypeDefinition':
      return [{ kind: 'assignment', name: nameIn(node), value: readRun(children.slice(-1), text), typeParameters }];
    case 'FunctionDefinition':
      return [{ kind: 'function', name: nameIn(node), decorators }];
    case 'ClassDefinition': {
      const body = node.getChild('Body');
      const bases = readArguments(node.getChild('ArgList'), text);
      const docstring = docstringOf(childrenOf(body)[1], text);
      return [
        {
          kind: 'class',
          name: nameIn(node),
          typeParameters,
          bases,
          decorators,
          docstring,
          body: readBlock(body, text),
        },
      ];
    }
    case 'DecoratedStatement': {
      const marks = node.getChildren('Decorator').map((decorator) => readDecorator(decorator, text));
      return children.slice(-1).flatMap((definition) => readStatement(definition, text, marks));
    }
    case 'StatementGroup':
      return readBlock(node, text);
    // `if sys.version_info >= ...` and `try: import ...` put what they mean in their first branch.
    case 'IfStatement':
    case 'TryStatement': {
      const condition = readRun(children.slice(1, 2), text).source;
      const bodies = node.getChildren('Body');
      if (/^(?:\w+\.)?TYPE_CHECKING$/.test(condition)) return bodies.flatMap((body) => readBlock(body, text));
      return condition.startsWith('__name__') ? [] : readBlock(bodies[0] ?? null, text);
    }
    default:
      return [];
  }
}

function readDecorator(node: SyntaxNode, text: string): Expression {
  const parts = node.getChildren('VariableName').map(({ from, to }) => text.slice(from, to));
  const target: Expression = { kind: 'name', parts, source: parts.join('.') };
  return { kind: 'call', target, ...readArguments(node.getChild('ArgList'), text), source: target.source };
}

function readAssignment(node: SyntaxNode, text: string): Statement[] {
  const children = childrenOf(node);
  const [target, next] = children;
  if (target?.name !== 'VariableName' || next?.name === ',') return [];
  const sign = children.findLastIndex((child) => child.name === 'AssignOp');
  const right = children.slice(sign + 1);
  const items = splitAtCommas(right).map((run) => readRun(run, text));
  const value = readRun(right, text);
  let following = node.nextSibling;
  while (following?.name === 'Comment') following = following.nextSibling;
  return [
    {
      kind: 'assignment',
      name: text.slice(target.from, target.to),
      annotation: next?.name === 'TypeDef' ? readRun(childrenOf(next).slice(1), text) : undefined,
      value: sign < 0 ? undefined : right.length > 1 ? { kind: 'list', items, source: value.source } : value,
      docstring: docstringOf(following, text),
    },
  ];
}

function readImport(children: readonly SyntaxNode[], text: string): Import[] {
  const namesIn = (nodes: readonly SyntaxNode[]): string[] =>
    nodes.filter(({ name }) => name === 'VariableName').map(({ from, to }) => text.slice(from, to));
  const keyword = children.findIndex(({ name }) => name === 'import');
  // A relative module is never one of Python's own, whatever its name.
  const isRelative = keyword > 0 && children[1]?.name !== 'VariableName';
  const module = [...(isRelative ? ['.'] : []), ...namesIn(children.slice(0, keyword))];
  return splitAtCommas(children.slice(keyword + 1)).map((run) => {
    const names = namesIn(run);
    return run.some(({ name }) => name === 'as')
      ? { kind: 'import', name: names.at(-1) ?? '', origin: [...module, ...names.slice(0, -1)] }
      : { kind: 'import', name: names[0] ?? '*', origin: [...module, names[0] ?? '*'] };
  });
}
