import { existsSync } from 'node:fs';
import { dirname, join, normalize } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, externalReferences } from '@covenant/contract';
import { type ImportFile, importContract, importFormats } from '@covenant/convert';
import { Command, Option } from 'commander';
import { mostContractBytes, readBytes } from '../../../../library/files.ts';
import { deliver } from '../converting/deliver.ts';

interface Flags {
  readonly from?: string;
  readonly coercionRules?: string;
  readonly validationRules?: string;
  readonly metadata?: string;
  readonly out?: string;
}

export const command: Command = new Command('import')
  .description('print a contract made from a schema in another format; what it loses goes to standard error')
  .argument('<file...>', 'the schema, or files that belong together; - is standard input')
  .addOption(
    new Option('--from <format>', 'the format, where the content does not show it').choices(
      importFormats.map(({ id }) => id),
    ),
  )
  .option('--coercion-rules <file>', "PyCharter's separate coercion rules")
  .option('--validation-rules <file>', "PyCharter's separate validation rules")
  .option('--metadata <file>', "PyCharter's separate metadata")
  .option('--out <file>', 'write to this file instead')
  .action(run);

async function run(paths: string[], flags: Flags): Promise<void> {
  const parts = [flags.coercionRules, flags.validationRules, flags.metadata].filter((path) => path !== undefined);
  const wanted = new Set([...paths, ...parts].map(normalize));
  const files: ImportFile[] = [];
  // The set grows while it is read, as a schema can refer to files beside it.
  for (const path of wanted) {
    const content = path === '-' ? await buffer(process.stdin) : await readBytes(path, mostContractBytes);
    files.push({ name: path === '-' ? '' : path, content });
    for (const neighbour of neighboursOf(path, content)) wanted.add(neighbour);
  }
  const { contract, losses } = await importContract(files, flags.from);
  await deliver(contract.text, losses, flags.out, [...wanted]);
}

function neighboursOf(path: string, content: Uint8Array): string[] {
  try {
    const relative = externalReferences(decodeText(content)).filter(
      (reference) => !/^(?:[a-z][\w+.-]*:|\/)/i.test(reference),
    );
    return relative
      .map((reference) => join(dirname(path), decodeURIComponent(reference)))
      .filter((file) => existsSync(file));
  } catch {
    // It is not YAML or JSON. If it should be, the import says where it goes wrong.
    return [];
  }
}
