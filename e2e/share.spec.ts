import { callApi, draftText, expect, expectAccessible, showPane, signUp, test } from './fixtures.ts';
import { choose, openContract, parcel, storeContract } from './testing/scenes.ts';

test('a pinned link opens on a phone with no account, and stops when it is revoked', async ({
  page,
  guard,
  newVisitor,
}) => {
  await signUp(page);
  const text = parcel.replace('title: Parcel', 'title: <img src=x> Parcel');
  const contract = await storeContract(page, text);
  await openContract(page, contract);
  await page.getByRole('button', { name: 'Share' }).click();
  await choose(page, 'Shows', 'Version 1.0.0');
  await choose(page, 'Expires', 'In 7 days');
  await page.getByRole('button', { name: 'Create link' }).click();
  await expect(page.getByRole('list', { name: 'Links' })).toContainText(/Pinned to 1.0.0.*Expires in 7 days/);
  await expectAccessible(page);
  const link = await page.getByRole('textbox', { name: 'Share link' }).inputValue();
  await page.getByRole('button', { name: 'Raw URLs' }).click();
  const rawUrl = await page.getByRole('link', { name: 'schema.json' }).getAttribute('href');
  await page.keyboard.press('Escape');
  await callApi(page, 'versions.save', { contract, base: '1.0.0', version: '1.1.0', text: `# Newer\n${text}` });

  const visitor = await newVisitor({ viewport: { width: 375, height: 700 } });
  expect((await (await visitor.request.get(rawUrl!)).json()).required).toEqual(['grams']);
  await visitor.goto(link);
  await expect(visitor.getByRole('heading', { level: 1 })).toHaveText('<img src=x> Parcel');
  await expect(visitor.getByRole('tabpanel', { name: 'Docs' })).toContainText('postcode');
  await expect(visitor.getByRole('tab', { name: 'Comments' })).toHaveCount(0);
  expect(await visitor.getByRole('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(375);
  await expectAccessible(visitor);
  await showPane(visitor, 'Changelog');
  await expect(visitor.getByRole('tabpanel', { name: 'Changelog' })).toContainText('1.0.0');
  await expect(visitor.getByRole('main')).not.toContainText('1.1.0');
  await visitor.getByRole('button', { name: 'Make a copy' }).click();
  await expect(visitor).toHaveURL(/drafts/);
  await expect.poll(() => draftText(visitor)).toBe(text);

  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog', { name: 'Revoke this link?' }).getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByRole('list', { name: 'Links' })).toContainText('Revoked');
  guard.allow(/shares\.open/);
  await visitor.goto(link);
  await expect(visitor.getByRole('heading', { name: 'This link does not work' })).toBeVisible();
});

test('a member comments on a field from the shared page, and resolves it in the designer', async ({ page }) => {
  await signUp(page);
  const contract = await storeContract(page);
  await page.goto(`${(await callApi(page, 'shares.create', { contract })).path}?tab=comments`);
  await page.getByLabel('New comment').fill('Is this <b>net</b> weight?');
  await choose(page, 'Comment on', 'grams');
  await page.getByRole('button', { name: 'Comment', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'grams' })).toBeVisible();

  await page.getByRole('link', { name: 'Open in the designer' }).click();
  await page.getByRole('button', { name: 'Comments 1' }).click();
  const panel = page.getByRole('complementary', { name: 'Comments' });
  await expect(panel).toContainText('Is this <b>net</b> weight?');
  await expectAccessible(page);
  await panel.getByRole('button', { name: 'Resolve' }).click();
  await expect(panel).toContainText('No open comments');
});
