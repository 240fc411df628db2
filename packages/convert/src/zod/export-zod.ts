import { type Contract, viewOf } from '@covenant/contract';
import { buildBlueprint } from '../blueprint/build-blueprint.ts';
import { type Declaration, Declarations } from '../blueprint/declarations.ts';
import { render } from '../blueprint/layout.ts';
import { notesOf } from '../blueprint/notes.ts';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerComment } from '../header.ts';
import { Losses } from '../losses.ts';
import { pascalCase } from '../naming.ts';
import { docComment, typeName } from '../typescript/syntax.ts';
import { zodHelpers } from './helpers/library.ts';
import { spelledType } from './recursive-types.ts';
import { SchemaWriter } from './schema-writer.ts';

const page = { width: 120, indent: '  ' };
const globals =
  `z data value item crypto atob Array BigInt Boolean Date Infinity JSON Map Math NonNullable Number Object
  PropertyKey RangeError Record RegExp Set String Symbol TypeError`.split(/\s+/);
const reserved = new Set([...globals, ...zodHelpers.names]);

const dumpKeywords = [
  ['secret', 'x-secret', 'Zod has no dump to mask a secret in. Its issues never quote the value.'],
  ['exclude', 'x-exclude', 'Zod has no dump to leave a field out of.'],
  ['serializationAlias', 'x-serialization-alias', 'Zod has no dump, so the field keeps its name.'],
] as const;

function declare(
  { name, wanted, value, isPublic }: Declaration,
  writer: SchemaWriter,
  declarations: Declarations,
): string {
  const { shape } = value;
  const comment = isPublic && shape ? docComment([shape.description, ...notesOf(shape)]) : '';
  const start = isPublic ? 'export ' : '';
  const schema = writer.definition(value);
  writer.written.add(value);
  const lines = declarations.isCyclic(value)
    ? [
        [comment, `${start}const ${name}: z.ZodType<${name}> = `, schema, ` as z.ZodType as z.ZodType<${name}>;`],
        [`${start}type ${name} = `, spelledType(value, declarations), ';'],
      ]
    : [
        [comment, `${start}const ${name} = `, schema, ';'],
        ...(isPublic || declarations.recursive.size > 0 ? [`${start}type ${name} = z.output<typeof ${name}>;`] : []),
      ];
  // A name such as Date would hide what the helpers need, but it can still be exported.
  if (isPublic && reserved.has(wanted) && name === `${wanted}Value`) lines.push(`export { ${name} as ${wanted} };`);
  return lines.map((line) => render(line, page)).join('\n');
}

export function exportZod(contract: Contract, options: ExportOptions): TextExport {
  const losses = new Losses();
  const blueprint = buildBlueprint(contract, losses);
  const rootName = options.name === undefined ? pascalCase(contract.name) : typeName(options.name);
  const declarations = new Declarations(blueprint, { rootName, reserved, needsName: () => false, timesSpelt: () => 1 });
  const writer = new SchemaWriter(declarations, losses);
  const blocks = declarations.ordered.map((declaration) => declare(declaration, writer, declarations));
  if (declarations.rootAlias)
    blocks.push(`export { ${declarations.nameOf(blueprint.root)} as ${declarations.rootAlias} };`);
  for (const node of viewOf(contract).nodes) {
    for (const [trait, keyword, msg] of dumpKeywords) if (node[trait]) losses.add(node, msg, keyword);
  }
  const helpers = zodHelpers.sourcesFor(writer.used);
  if (helpers.length > 0) blocks.push('// What follows stands in for the rules that Zod has no word for.', ...helpers);
  const header = headerComment(contract, losses.list, '//');
  return { text: `${header}\nimport { z } from "zod";\n\n${blocks.join('\n\n')}\n`, losses: losses.list };
}
