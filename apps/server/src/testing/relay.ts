import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Stands between a server and the test's PostgreSQL, so that a test can take the database away. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  const sockets = new Set<Socket>();
  let cutAt: RegExp | undefined;

  const relay = createServer((client) => {
    const upstream = connect(target);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ] as const) {
      sockets.add(from);
      from.on('data', (bytes) =>
        from === client && cutAt?.test(bytes.toString('latin1')) ? client.destroy() : to.write(bytes),
      );
      from.on('error', () => {});
      from.on('close', () => {
        sockets.delete(from);
        to.destroy();
      });
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const { port } = relay.address() as AddressInfo;
  url.host = `127.0.0.1:${port}`;

  return {
    url: url.href,
    /** Drops each connection at the statement that matches. */
    cutAt(statement: RegExp | undefined) {
      cutAt = statement;
    },
    async stop() {
      const closed = once(relay.close(), 'close');
      for (const socket of sockets) socket.destroy();
      await closed;
    },
    resume: () => once(relay.listen(port, '127.0.0.1'), 'listening'),
  };
}
