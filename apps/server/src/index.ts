export { listUsers, resetPassword } from './accounts/manage-users.ts';
export { type Config, type Flags, readConfig } from './config.ts';
export type { Database } from './database/database.ts';
export { openDatabase } from './database/open-database.ts';
export { type RunningServer, startServer } from './server.ts';
