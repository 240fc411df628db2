import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { rulesPage } from './testing/rules-page.ts';

test('docs/rules.md says what the definitions say', async () => {
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const options = { input: rulesPage(), encoding: 'utf8' } as const;
  const formatted = execFileSync(process.execPath, [biome, 'format', '--stdin-file-path=docs/rules.md'], options);
  await expect(formatted).toMatchFileSnapshot('../../../../docs/rules.md');
});
