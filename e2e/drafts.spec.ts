import { callApi, draftText, expect, openText, signUp, test } from './fixtures.ts';
import { appendLine, fillCredentials, parcel } from './testing/scenes.ts';

test('two tabs on one draft both keep their edits, also through an instant reload', async ({ page, context }) => {
  await openText(page, parcel, { left: 'code' });
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByText('Draft saved')).toBeVisible();

  await appendLine(page, '# first tab');
  await page.reload();
  await expect.poll(() => draftText(page)).toBe(`${parcel}# first tab`);

  await appendLine(other, '# second tab');
  await expect(other.getByText('also changed in another tab')).toBeVisible();
  await expect.poll(() => draftText(other)).toBe(`${parcel}# second tab`);
  expect(await draftText(page)).toBe(`${parcel}# first tab`);
});

test('a draft outlasts a lost connection and an expired sign-in, and opens in another browser', async ({
  page,
  context,
  guard,
  newVisitor,
}) => {
  guard.allow(/drafts\.save/);
  // A pane that is still loading when the sign-in ends has its requests refused too.
  guard.allow(/status of 401/);
  const { email, password } = await signUp(page);
  await openText(page, parcel, { left: 'code' });
  await expect(page.getByText('Draft saved to your account')).toBeVisible();

  await page.route('**/api/trpc/drafts.save*', (route) => route.abort());
  await appendLine(page, '# offline');
  await expect(page.getByText('Draft saved in this browser only')).toBeVisible();
  await page.unrouteAll();

  await context.clearCookies();
  await appendLine(page, ', then signed out');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await fillCredentials(page, { email, password });
  await expect(page.getByText('Draft saved to your account')).toBeVisible();
  expect(await callApi(page, 'drafts.list')).toHaveLength(1);

  const elsewhere = await newVisitor({ storageState: await context.storageState() });
  await elsewhere.goto('/');
  await elsewhere.getByRole('link', { name: 'Parcel' }).click();
  await expect(elsewhere.getByRole('banner').getByRole('heading')).toHaveText('Parcel');
  await expect.poll(() => draftText(elsewhere)).toBe(`${parcel}# offline, then signed out`);

  await elsewhere.getByRole('button', { name: 'Account and preferences' }).click();
  await elsewhere.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(elsewhere.getByRole('button', { name: 'Sign in' })).toBeVisible();
  await elsewhere.goto(page.url());
  await expect(elsewhere.getByRole('heading', { name: 'This draft is not here' })).toBeVisible();
});
