import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { nodeArguments, runsBuild } from '../apps/cli/src/testing/run-cli.ts';
import { lintContract, parseContract } from '../library/index.ts';
import { scratchFolder } from '../testing/scratch.ts';

const root = resolve(import.meta.dirname, '..');
const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const read = (file) => readFileSync(join(root, file), 'utf8');
const pages = ['README.md', ...filesIn('docs', '.md')];

function blocksTagged(tag) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${tag}\\n([^]*?)^\`\`\`$`, 'gm'))].map(([, text], index) => [
      `${page}, example ${index + 1}`,
      text,
    ]),
  );
}

function anchorsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the manual', () => {
  const examples = filesIn('examples', '.contract.yaml').map((file) => [file, read(file)]);

  it.each([...examples, ...blocksTagged('yaml contract')])('%s is a sound contract', (_, text) => {
    expect(lintContract(parseContract(text))).toEqual([]);
  });

  it.each(blocksTagged('js run'))('%s runs', async (_, code) => {
    const library = pathToFileURL(join(root, runsBuild ? 'dist/index.js' : 'library/index.ts')).href;
    const folder = scratchFolder({ 'example.mjs': code.replaceAll("'covenant-contracts'", JSON.stringify(library)) });
    const { stderr } = await promisify(execFile)(process.execPath, [...nodeArguments, join(folder, 'example.mjs')], {
      cwd: root,
    });
    expect(stderr).toBe('');
  });

  it.each(pages)('%s links only to what exists', (page) => {
    const prose = read(page).replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, '');
    const broken = [...prose.matchAll(/\]\((?!https?:|mailto:)([^)\s]+)\)/g)]
      .map(([, link]) => link)
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const file = path ? resolve(root, dirname(page), path) : join(root, page);
        return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
      });
    expect(broken).toEqual([]);
  });
});
