import { type Contract, viewOf } from '@covenant/contract';
import { buildBlueprint } from '../blueprint/build-blueprint.ts';
import { type Declaration, Declarations } from '../blueprint/declarations.ts';
import { type Code, render } from '../blueprint/layout.ts';
import { notesOf } from '../blueprint/notes.ts';
import { resolved, type Value } from '../blueprint/value.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses } from '../losses.ts';
import { pascalCase } from '../naming.ts';
import { AnnotationWriter } from './annotation-writer.ts';
import { ClassWriter } from './class-writer.ts';
import { importableNames, importsFor, pydanticHelpers } from './helpers/library.ts';
import { isClass } from './members.ts';
import { comment, docstring, isIdentifier, keywords } from './syntax.ts';

const page = { width: 120, indent: '    ' };
const builtins =
  'ArithmeticError AttributeError Exception IndexError LookupError OverflowError TypeError ValueError'.split(' ');
const reserved = new Set([...keywords, ...builtins, ...importableNames, ...pydanticHelpers.names]);

/** Nothing reads these once the classes are made, so the root can have one as a second name. */
const onlyInAnnotations = new Set(['Field', 'Literal', 'Secret', 'Strict', 'Union', 'UUID']);

function classText(header: string, paragraphs: readonly Code[][]): string {
  const body = paragraphs.map((lines) => lines.map((line) => page.indent + render(line, page, page.indent)).join('\n'));
  return `${header}\n${body.join('\n\n') || `${page.indent}pass`}`;
}

/** The root must be a class even where it is no object, so that it has `model_validate`. */
function isRootModel(value: Value, root: Value): boolean {
  return value === root && !isClass(resolved(value));
}

function declare({ name, value }: Declaration, root: Value, writer: AnnotationWriter): string {
  const { body, shape } = value;
  if (body.kind === 'record' && isClass(value)) {
    return classText(
      `class ${name}(${writer.use('ContractModel')}):`,
      new ClassWriter(writer, value, body).paragraphs(),
    );
  }
  const about = value.isTest ? [] : [shape?.description, ...notesOf(shape)];
  const type = writer.definition(value);
  if (isRootModel(value, root)) {
    return classText(
      `class ${name}(${writer.use('RootModel')}):`,
      [docstring(about), [['root: ', type]]].filter((lines) => lines.length > 0),
    );
  }
  // Only a named alias can be referred to from inside itself.
  const isRecursive = writer.declarations.recursive.has(value) && !isClass(resolved(value));
  return render(
    [comment(about), `${name} = `, isRecursive ? writer.call('TypeAliasType', [`"${name}"`, type]) : type],
    page,
  );
}

function timesSpelt({ body }: Value): number {
  return body.kind === 'condition' || (body.kind === 'union' && body.choice !== 'first') ? 2 : 1;
}

export function exportPydantic(contract: Contract, options: ExportOptions): TextExport {
  const losses = new Losses();
  const blueprint = buildBlueprint(contract, losses);
  const { root } = blueprint;
  const rootName =
    options.name !== undefined && isIdentifier(options.name) ? options.name : pascalCase(options.name ?? contract.name);
  const declarations = new Declarations(blueprint, { rootName, reserved, needsName: isClass, timesSpelt });
  const writer = new AnnotationWriter(declarations, losses);
  const blocks = declarations.ordered.map((declaration) => {
    const text = declare(declaration, root, writer);
    writer.written.add(declaration.value);
    return text;
  });
  const unfinished = declarations.ordered.filter(
    ({ value }) => declarations.isCyclic(value) && (isClass(value) || isRootModel(value, root)),
  );
  for (const node of viewOf(contract).nodes) {
    if (!node.secret || node.definitionName !== undefined || writer.masked.has(node)) continue;
    losses.add(node, 'Only a named field, the items of a list and the values of a map are masked.', 'x-secret');
  }
  const used = pydanticHelpers.reach(writer.used);
  const actualName = declarations.nameOf(root);
  const isNeeded =
    keywords.has(rootName) || builtins.includes(rootName) || (used.has(rootName) && !onlyInAnnotations.has(rootName));
  if (isNeeded)
    losses.add(
      { path: [], file: undefined },
      `The module needs the name ${rootName} itself, so the root is ${actualName}.`,
    );
  const aliases = [declarations.rootAlias, actualName !== rootName && !isNeeded ? rootName : undefined];
  const ending = [
    ...unfinished.map(({ name }) => `${name}.model_rebuild()`),
    ...aliases.flatMap((alias) => (alias === undefined ? [] : `${alias} = ${actualName}`)),
  ];
  // Python would take a name such as "Claim coding: 2025" on the first line for the file's encoding.
  const header = headerComment(contract, losses.list, '#').replace(/^.*/, (line) =>
    line.replace(/coding(?=[:=])/g, '$& '),
  );
  const parts = [importsFor(used), ...pydanticHelpers.sourcesFor(used), ...blocks, ending.join('\n')];
  return {
    text: `${header}\n${parts.filter(Boolean).join('\n\n\n')}\n`,
    losses: losses.list,
  };
}
