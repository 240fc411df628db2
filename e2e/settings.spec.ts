import { startOidcProvider } from '../apps/server/src/testing/oidc-provider.ts';
import { callApi, expect, expectAccessible, newCredentials, signUp, test } from './fixtures.ts';
import { choose, fillCredentials, storeContract } from './testing/scenes.ts';

test('the first account administers a server, where others then need an invitation', async ({
  ownServer,
  newVisitor,
}) => {
  const { url } = await ownServer();
  const [owner, guest] = [await newVisitor({ baseURL: url }), await newVisitor({ baseURL: url })];
  await owner.goto('/settings/server');
  await owner.getByRole('main').getByRole('button', { name: 'Sign in' }).click();
  await expect(owner.getByRole('dialog')).toContainText('first account');
  await expectAccessible(owner);
  await fillCredentials(owner, newCredentials('Test owner'));
  await expect(owner.getByRole('switch', { name: 'Anyone who can reach' })).not.toBeChecked();
  await expectAccessible(owner);
  await storeContract(owner);

  await guest.goto('/');
  await guest.getByRole('button', { name: 'Sign in' }).click();
  await expect(guest.getByRole('dialog')).toContainText('invitation');
  await expect(guest.getByRole('button', { name: 'I need an account' })).toHaveCount(0);

  await owner.getByRole('link', { name: 'Members' }).click();
  await choose(owner, 'Invite as', 'Viewer');
  await owner.getByRole('button', { name: 'Create invitation' }).click();
  await guest.goto(await owner.getByRole('textbox', { name: 'Invitation link' }).inputValue());
  await expect(guest.getByRole('button', { name: 'Create account' })).toBeVisible();
  await expectAccessible(guest);
  await fillCredentials(guest, newCredentials('Test guest'));
  await guest.getByRole('link', { name: 'Parcel' }).click();
  await expect(guest.getByRole('button', { name: 'Make a copy' })).toBeVisible();
  await expect(guest.getByRole('button', { name: 'Save version' })).toHaveCount(0);

  await owner.reload();
  await choose(owner, 'Role of Test guest', 'Editor');
  await expect(owner.getByRole('combobox', { name: 'Role of Test guest' })).toHaveText('Editor');
  await expectAccessible(owner);
  await guest.reload();
  await expect(guest.getByRole('button', { name: 'Share' })).toBeVisible();
  await owner.getByRole('link', { name: 'Activity' }).click();
  await expect(owner.getByRole('main')).toContainText(/Test owner saved version 1.0.0.*Parcel/);
  await expectAccessible(owner);
});

test('a token works until it is revoked', async ({ page, request }) => {
  await signUp(page);
  await page.goto('/settings/tokens');
  await page.getByLabel('Token name').fill('Nightly load');
  await page.getByRole('button', { name: 'Create token' }).click();
  const headers = { authorization: `Bearer ${await page.getByRole('textbox', { name: 'New token' }).inputValue()}` };
  const status = async () => (await request.post('/api/trpc/contracts.list', { data: {}, headers })).status();
  expect(await status()).toBe(200);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect.poll(status).toBe(401);
});

test('a password is changed only by someone who knows the old one', async ({ page, guard }) => {
  guard.allow(/change-password/);
  const { password } = await signUp(page);
  await page.goto('/settings/account');
  await page.getByLabel('New password').fill('another made-up password');
  await page.getByLabel('Current password').fill('a wrong guess');
  await page.keyboard.press('Enter');
  await expect(page.getByText('That is not your current password.')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Current password').fill(password);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Your password was changed.')).toBeVisible();
});

test('single sign-on admits a newcomer only with an invitation, and an account links to it', async ({
  ownServer,
  newVisitor,
  guard,
}) => {
  const provider = await startOidcProvider('covenant', 'made-up secret');
  guard.allow(/^Left the origin: .*\/authorize/);
  const server = await ownServer();
  const { url } = server;
  await server.restart({
    COVENANT_PUBLIC_URL: url,
    COVENANT_OIDC_ISSUER: provider.issuer,
    COVENANT_OIDC_CLIENT_ID: 'covenant',
    COVENANT_OIDC_CLIENT_SECRET: 'made-up secret',
    COVENANT_OIDC_NAME: 'Example ID',
  });
  const [owner, guest] = [await newVisitor({ baseURL: url }), await newVisitor({ baseURL: url })];
  const { email } = await signUp(owner);
  await storeContract(owner);
  await guest.route('**/authorize?*', (route) => route.continue({ url: `${route.request().url()}&login_hint=guest` }));

  await guest.goto('/');
  await guest.getByRole('button', { name: 'Sign in' }).click();
  await guest.getByRole('button', { name: 'Continue with Example ID' }).click();
  await expect(guest.getByText('Single sign-on did not succeed')).toBeVisible();

  guard.allow(/invitations\.preview/);
  await guest.goto((await callApi(owner, 'invitations.create', { role: 'viewer' })).path);
  await guest.getByRole('button', { name: 'Continue with Example ID' }).click();
  await expect(guest.getByRole('link', { name: 'Parcel' })).toBeVisible();

  const hint = `&login_hint=${email.split('@')[0]}`;
  await owner.route('**/authorize?*', (route) => route.continue({ url: route.request().url() + hint }));
  await owner.goto('/settings/account');
  await owner.getByRole('button', { name: 'Link Example ID' }).click();
  await expect(owner.getByText('You can sign in with Example ID.')).toBeVisible();
  await provider.close();
});
