export { restoreBackup } from './backup/restore-backup.ts';
export { type Config, readConfig } from './config.ts';
export { openDatabase } from './database/open-database.ts';
export type { Operations } from './operator/operations.ts';
export { withOperations } from './operator/with-operations.ts';
export { startServer } from './server.ts';
