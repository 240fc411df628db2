import { callApi, expect, expectAccessible, openText, signUp, test } from './fixtures.ts';
import { choose, openContract, parcel, storeContract } from './testing/scenes.ts';

test('the library pages, searches by field and owner, archives and restores', async ({ page }) => {
  await signUp(page);
  await storeContract(page);
  for (let index = 1; index <= 25; index++) await storeContract(page, `title: Filler ${index}\ntype: object\n`);
  await page.goto('/contracts');
  const rows = page.locator('tbody tr');
  await expect(rows).toHaveCount(25);
  await page.getByRole('button', { name: 'Show more' }).click();
  await expect(rows).toHaveCount(26);

  await page.getByRole('searchbox').fill('postcode');
  await expect(rows).toHaveText([/Parcel.*Has postcode/]);
  await rows.getByRole('link', { name: 'logistics' }).click();
  await expect(page).toHaveURL(/query=postcode&owner=logistics/);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Actions for Parcel' }).click();
  await page.getByRole('menuitem', { name: 'Archive' }).click();
  await expect(page.getByText('No contract matches')).toBeVisible();
  await page.getByRole('radio', { name: 'Archived' }).click();
  await page.getByRole('button', { name: 'Actions for Parcel' }).click();
  await page.getByRole('menuitem', { name: 'Restore' }).click();
  await page.getByRole('radio', { name: 'Active' }).click();
  await expect(rows).toHaveText([/Parcel/]);
});

test('a draft reads a stored contract that it refers to, which shows its users and sets its policy', async ({
  page,
  newVisitor,
}) => {
  await signUp(page);
  const id = await storeContract(page);
  const shipment = 'title: Shipment\ntype: object\nproperties:\n  parcel: { $ref: "contract:parcel@1.0.0" }\n';
  await openText(page, shipment, { right: 'docs' });
  await expect(page.getByRole('tabpanel', { name: 'Docs' })).toContainText('grams');
  await storeContract(page, shipment);

  await openContract(page, id);
  await expect(page.getByRole('button', { name: 'Used by 1' })).toBeVisible();
  await page.getByRole('button', { name: 'Contract actions' }).click();
  await page.getByRole('menuitem', { name: 'Contract settings' }).click();
  await expect(page.getByRole('list', { name: 'Used by' })).toContainText('Shipment');
  await choose(page, 'Compatibility policy', 'Full');
  await expect.poll(async () => (await callApi(page, 'contracts.get', { contract: id })).policy).toBe('full');

  const elsewhere = await newVisitor({ storageState: await page.context().storageState() });
  await elsewhere.goto(page.url());
  await expect(elsewhere.getByRole('banner').getByRole('heading')).toHaveText('Parcel');

  await callApi(page, 'versions.save', { contract: id, base: '1.0.0', version: '1.0.1', text: `# Newer\n${parcel}` });
  await page.reload();
  await page.getByRole('button', { name: 'Open 1.0.1' }).click();
  await expect(page.getByRole('banner')).toContainText('1.0.1');
});
