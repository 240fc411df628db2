import type { FastifyInstance } from 'fastify';
import { databaseAnswers, outageMessage, Refusal } from '../api/errors.ts';
import type { Queries } from '../database/database.ts';
import { coalesce } from './coalesce.ts';

export function registerHealth(app: FastifyInstance, db: Queries): void {
  const shared = coalesce<boolean>();
  app.get('/livez', () => ({ status: 'ok' }));
  for (const path of ['/healthz', '/readyz']) {
    app.get(path, async () => {
      if (await shared('', () => databaseAnswers(db))) return { status: 'ok' };
      throw new Refusal('SERVICE_UNAVAILABLE', outageMessage);
    });
  }
}
