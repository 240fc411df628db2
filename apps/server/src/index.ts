export { listUsers, resetPassword } from './accounts/manage-users.ts';
export { restoreBackup } from './backup/restore-backup.ts';
export { writeBackup } from './backup/write-backup.ts';
export { type Config, type Flags, readConfig } from './config.ts';
export type { Database } from './database/database.ts';
export { openDatabase } from './database/open-database.ts';
export { type RunningServer, startServer } from './server.ts';
