import { expect, expectAccessible, openText, test } from './fixtures.ts';
import { expectDraft, expectText, pick, press, rowOf } from './testing/builder.ts';

const bare = `title: Member
properties:
  # As given at sign-up.
  email: { type: string, x-classification: pii }
  phone: { type: string }
`;

test('metadata, ownership and governance are a form, which lists the personal fields', async ({ page }) => {
  await openText(page, bare, { left: 'about', right: 'docs' });
  const about = page.getByRole('tabpanel', { name: 'About' });
  await about.getByLabel('Name', { exact: true }).fill('Club member');
  await about.getByLabel('Description').fill('One row a member.');
  await about.getByLabel('Tags').fill('crm');
  await about.getByLabel('Owner', { exact: true }).fill('membership');
  await about.getByLabel('Keep for (days)').fill('a year');
  await expect(about.getByRole('alert')).toHaveText('Enter a whole number, 0 or more.');
  await about.getByLabel('Keep for (days)').fill('365');
  await about.getByRole('button', { name: 'Add entry to Governance' }).click();
  await press(page, '"legal_basis"', 'Tab', '"consent"', 'Enter');
  await expect(about.getByLabel('Legal basis', { exact: true })).toHaveValue('consent');
  await expectDraft(page, ({ schema, ...sections }) => ({ title: schema.title, ...sections })).toEqual({
    title: 'Club member',
    metadata: { description: 'One row a member.', tags: ['crm'] },
    ownership: { owner: 'membership' },
    governance_rules: { data_retention: { days: 365 }, legal_basis: 'consent' },
  });
  await expectText(page).toContain('# As given at sign-up.');

  const personal = about.getByRole('region', { name: 'Personal data' });
  await pick(personal.getByRole('button', { name: 'Mark a field' }), 'phone');
  await expect(personal.getByRole('listitem')).toHaveText([/^email/, /^phone/]);
  await expectAccessible(page);
  await personal.getByRole('button', { name: 'email is not personal' }).click();
  await expect(personal.getByRole('listitem')).toHaveText([/^phone/]);
  await personal.getByRole('button', { name: 'phone', exact: true }).click();
  await expect(rowOf(page, 'phone')).toHaveAttribute('aria-selected', 'true');
  await expect(rowOf(page, 'phone')).toContainText('personal');
});

test('samples are renamed, given another verdict and removed', async ({ page }) => {
  const first = '  - { name: One, valid: true, data: 1 }\n';
  const text = `schema: { type: integer }\nsamples:\n${first}  - { name: Word, valid: true, data: two }\n`;
  await openText(page, text, { left: 'about', right: 'docs' });
  const samples = page.getByRole('region', { name: 'Samples' }).getByRole('listitem');
  await samples.last().getByRole('textbox').fill('No number');
  await samples.last().getByText('Must fail').click();
  await page.getByRole('button', { name: 'Remove the sample One' }).click();
  await expectText(page).toBe(text.replace(first, '').replace('Word, valid: true', 'No number, valid: false'));
  await expect(samples.getByRole('textbox')).toHaveValue('No number');
});
