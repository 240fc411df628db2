import { expect, test } from 'vitest';
import { rulesPage } from './testing/rules-page.ts';

test('docs/rules.md says what the definitions say', async () => {
  await expect(rulesPage()).toMatchFileSnapshot('../../../../docs/rules.md');
});
