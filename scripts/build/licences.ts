import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

async function noticeOf(folder: string): Promise<string> {
  const manifest: { name: string; version: string; license?: string } = JSON.parse(
    await readFile(join(folder, 'package.json'), 'utf8'),
  );
  const files = (await readdir(folder)).filter((name) => /^(licen[cs]e|notice)/i.test(name));
  const texts = await Promise.all(files.map((name) => readFile(join(folder, name), 'utf8')));
  return [`## ${manifest.name} ${manifest.version} (${manifest.license})`, ...texts].join('\n\n');
}

/** The licences of the packages that these bundled modules come from. */
export async function licencesOf(modules: readonly string[]): Promise<string> {
  const folders = new Set(modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []));
  return ['# Libraries in this bundle', ...(await Promise.all([...folders].sort().map(noticeOf)))].join('\n\n');
}
