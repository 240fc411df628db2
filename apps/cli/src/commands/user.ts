import { randomBytes } from 'node:crypto';
import { Command } from 'commander';
import { readInput } from '../contract-input.ts';
import { type DataFlags, operate, withDataOption } from '../data-folder.ts';
import { printable } from '../server-connection.ts';

async function list(flags: DataFlags): Promise<void> {
  for (const { email, name, isAdmin } of await operate('user', flags, (operations) => operations.listUsers())) {
    const cells = [email, name.replace(/\s/g, ' '), ...(isAdmin ? ['administrator'] : [])];
    process.stdout.write(`${cells.map(printable).join('\t')}\n`);
  }
}

async function reset(email: string, flags: DataFlags & { readonly passwordStdin?: boolean }): Promise<void> {
  const password = flags.passwordStdin
    ? (await readInput('-')).replace(/\r?\n$/, '')
    : randomBytes(12).toString('base64url');
  await operate('user', flags, (operations) => operations.resetPassword(email, password));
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
