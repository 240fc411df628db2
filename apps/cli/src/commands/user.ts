import { randomBytes } from 'node:crypto';
import { Command } from 'commander';
import { readInput } from '../contract-input.ts';
import { type DataFlags, withDatabase, withDataOption } from '../data-folder.ts';
import { printable } from '../server-connection.ts';

async function list(flags: DataFlags): Promise<void> {
  const { listUsers } = await import('@covenant/server');
  for (const { email, name, isAdmin } of await withDatabase('user', flags, listUsers)) {
    const cells = [email, name.replace(/\s/g, ' '), ...(isAdmin ? ['administrator'] : [])];
    process.stdout.write(`${cells.map(printable).join('\t')}\n`);
  }
}

async function reset(email: string, flags: DataFlags & { readonly passwordStdin?: boolean }): Promise<void> {
  const { resetPassword } = await import('@covenant/server');
  const password = flags.passwordStdin
    ? (await readInput('-')).replace(/\r?\n$/, '')
    : randomBytes(12).toString('base64url');
  await withDatabase('user', flags, (database) => resetPassword(database, email, password));
  process.stderr.write(`${email} is signed out everywhere and has a new password${flags.passwordStdin ? '.' : ':'}\n`);
  if (!flags.passwordStdin) process.stdout.write(`${password}\n`);
}

export const command = new Command('user')
  .description("Manage a server's accounts.")
  .addCommand(withDataOption(new Command('list')).description('List the accounts.').action(list))
  .addCommand(
    withDataOption(new Command('reset-password'))
      .description('Give an account a new password, and print it.')
      .argument('<email>', "the account's address")
      .option('--password-stdin', 'read the new password from standard input instead of making one')
      .action(reset),
  );
