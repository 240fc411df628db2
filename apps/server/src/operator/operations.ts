import type { User } from '../access/caller.ts';
import { listUsers, resetPassword } from '../accounts/manage-users.ts';
import type { RowCounts } from '../backup/backup-format.ts';
import { writeBackup } from '../backup/write-backup.ts';
import type { Database } from '../database/database.ts';

/** What an operator's commands do, to a database that they open or through the server that holds it. */
export interface Operations {
  backup(write: (part: string | Uint8Array) => void | Promise<void>): Promise<RowCounts>;
  listUsers(): Promise<User[]>;
  resetPassword(email: string, password: string): Promise<void>;
}

export function operationsOn(database: Database): Operations {
  return {
    backup: (write) => writeBackup(database, write),
    listUsers: () => listUsers(database),
    resetPassword: (email, password) => resetPassword(database, email, password),
  };
}
