import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { hasAccounts } from './accounts/admission.ts';
import { createAuth } from './accounts/auth.ts';
import type { Config } from './config.ts';
import { driverError } from './database/database.ts';
import { openDatabase } from './database/open-database.ts';
import { scheduleUpkeep } from './database/upkeep.ts';
import { createApp, type LogDestination, registerRoutes } from './http/app.ts';
import { isExposed } from './http/origin-guard.ts';
import { operationsOn } from './operator/operations.ts';
import { type OperatorDoor, openOperatorDoor } from './operator/operator-door.ts';
import type { Services } from './services.ts';
import { ThreadPool } from './threads/thread-pool.ts';

export interface RunningServer {
  readonly url: string;
  /** Where to make the first account, while there is none and others can reach the server. */
  readonly setupUrl: string | undefined;
  readonly app: FastifyInstance;
  readonly services: Services;
  /** Finishes the requests under way, then closes the database. */
  close(): Promise<void>;
}

export interface ServerOptions {
  readonly log?: LogDestination;
  /** Files that register a team's own coercions and validations. */
  readonly ruleModules?: readonly string[];
}

const shutdownGraceMs = 15_000;

function listenFailure(error: unknown, { host, port }: Config): Error {
  const { code, message } = driverError(error);
  if (code === 'EADDRINUSE')
    return new Error(`Port ${port} on ${host} is in use. Stop what holds it, or choose another with --port.`);
  if (code === 'EACCES')
    return new Error(`This user may not listen on port ${port}. Choose one above 1023 with --port.`);
  if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND')
    return new Error(`"${host}" is not an address of this machine. Check --host.`);
  return new Error(`Cannot listen on ${host}, port ${port}: ${message}`);
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export async function startServer(config: Config, options: ServerOptions = {}): Promise<RunningServer> {
  const database = await openDatabase(config, 'covenant serve');
  const app = createApp(config, options.log ?? process.stderr);
  const threads = new ThreadPool(config.threads, options.ruleModules ?? []);
  const stopUpkeep = scheduleUpkeep(database, app.log);
  let door: OperatorDoor | undefined;

  async function close(): Promise<void> {
    const grace = setTimeout(() => app.server.closeAllConnections(), shutdownGraceMs);
    // A connection that was busy when closing began would otherwise be kept alive afterwards.
    const sweep = setInterval(() => app.server.closeIdleConnections(), 50);
    await app.close();
    clearTimeout(grace);
    clearInterval(sweep);
    await Promise.all([threads.close(), stopUpkeep(), door?.close()]);
    await database.close();
  }

  try {
    const services = { ...database, config, threads, auth: await createAuth(database, config, app.log) };
    await registerRoutes(app, services);
    const needsSetup = isExposed(config) && !(await hasAccounts(database.db));
    await app.listen({ host: config.host, port: config.port }).catch((error) => {
      throw listenFailure(error, config);
    });
    if (database.embedded) {
      door = await openOperatorDoor(operationsOn(database), config.dataFolder, (operation) =>
        app.log.info({ operation }, 'operator command'),
      );
      database.embedded.announceDoor(door.address);
    }
    threads.keepSpare();
    const url = urlOf(app.server.address() as AddressInfo);
    // A code that the operator chose is known to them, and stays out of the output.
    const setupUrl = `${config.publicUrl ?? url}/setup${config.setupCode ? '' : `#${services.auth.setupCode}`}`;
    return {
      url,
      setupUrl: needsSetup ? setupUrl : undefined,
      app,
      services,
      close: () => close().then(() => app.log.info('stopped')),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
