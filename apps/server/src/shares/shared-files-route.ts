import { createHash } from 'node:crypto';
import { exportTargets } from '@covenant/convert/targets';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import manifest from '../../../../package.json' with { type: 'json' };
import { grantLink } from '../access/access.ts';
import { Refusal } from '../api/errors.ts';
import { parseInput, secretToken } from '../api/inputs.ts';
import { limitPublic } from '../http/rate-limit.ts';
import type { Services } from '../services.ts';
import { exportChoices, exportSource } from '../versions/export-source.ts';
import { requireVersion, sourceOf } from '../versions/read-versions.ts';

/** The contract as it was saved. JSON is YAML too, so the name can stay when the syntax changes. */
const sourceFile = 'contract.yaml';

export function filesOf(token: string): { target: string; file: string; path: string }[] {
  const files = [{ id: 'contract', fileName: sourceFile }, ...exportTargets];
  return files.map(({ id, fileName }) => ({ target: id, file: fileName, path: `/s/${token}/${fileName}` }));
}

const pathInput = z.object({ token: secretToken, file: z.string() });

export function registerSharedFiles(
  app: FastifyInstance,
  services: Services,
  dataHeaders: Readonly<Record<string, string>>,
): void {
  const { db } = services;
  app.get('/s/:token/:file', { config: { crossSite: true } }, async (request, reply) => {
    // Any site's tool may follow a `$ref` to here: the token is the whole credential.
    reply.headers({
      ...dataHeaders,
      'access-control-allow-origin': '*',
      'cross-origin-resource-policy': 'cross-origin',
      'x-robots-tag': 'noindex',
    });
    const { token, file } = parseInput(pathInput, request.params);
    // A link that was copied with a slash at its end.
    if (file === '') return reply.redirect(`/s/${encodeURIComponent(token)}`);
    await limitPublic(services, request);
    const link = await grantLink(db, token);
    const target = exportTargets.find(({ fileName }) => fileName === file);
    if (!target && file !== sourceFile) {
      throw new Refusal(
        'NOT_FOUND',
        `A link has these files: ${filesOf(token)
          .map((known) => known.file)
          .join(', ')}.`,
      );
    }
    const choices = parseInput(exportChoices, request.query);

    // A version never changes and exports are deterministic, so the tag needs no export.
    const identity = JSON.stringify([manifest.version, link.contract.id, link.version, file, choices]);
    const etag = `"${createHash('sha256').update(identity).digest('base64url').slice(0, 27)}"`;
    // A cache must ask each time, or a revoked link would live on in it.
    const validators = { etag, 'cache-control': 'private, no-cache', 'covenant-version': link.version };
    if (request.headers['if-none-match']?.includes(etag)) return reply.code(304).headers(validators).send();

    const row = await requireVersion(db, link, link.version);
    if (!target) return reply.headers(validators).type('text/plain; charset=utf-8').send(row.text);
    const { text, bytes } = await exportSource(
      services,
      `links to ${link.contract.workspaceId}`,
      await sourceOf(db, row),
      target,
      choices,
    );
    reply.headers(validators);
    return bytes
      ? reply.type(target.mediaType).send(Buffer.from(bytes))
      : reply.type(`${target.mediaType}; charset=utf-8`).send(text);
  });
}
