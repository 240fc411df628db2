import { type Contract, shapeOf, viewOf } from '@covenant/contract';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses } from '../losses.ts';
import { pascalCase } from '../naming.ts';
import { typeName } from './syntax.ts';
import { reportTypeLosses } from './type-losses.ts';
import { aliasedDefinition, TypeWriter } from './type-writer.ts';

export function exportTypeScript(contract: Contract, options: ExportOptions): TextExport {
  const view = viewOf(contract);
  const losses = new Losses();
  const writer = new TypeWriter(losses);
  const name = options.name === undefined ? pascalCase(contract.name) : typeName(options.name);
  const root = shapeOf(view.root);
  // A root that only refers to its first table is that table, when they would have one name.
  const table = aliasedDefinition(root);
  const isTable = table && table.nullable === root.nullable && pascalCase(table.node.definitionName ?? '') === name;
  writer.declare(isTable ? table : root, name);
  for (const [definition, node] of view.definitions) writer.declare(shapeOf(node), pascalCase(definition));
  writer.write();
  reportTypeLosses(view, losses);
  return { text: `${headerComment(contract, losses.list, '//')}\n${writer.declarations.print()}`, losses: losses.list };
}
