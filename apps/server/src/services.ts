import type { Auth } from './accounts/auth.ts';
import type { Config } from './config.ts';
import type { Database } from './database/database.ts';
import type { ThreadPool } from './threads/thread-pool.ts';

/** What a running server holds. None of it is state that another copy of the server would need. */
export interface Services extends Database {
  readonly config: Config;
  readonly auth: Auth;
  readonly threads: ThreadPool;
}
