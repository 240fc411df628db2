import { connect } from 'node:net';

export interface Flood {
  readonly url: string;
  readonly token: string;
  readonly body: string;
  /** Every answer must hold this, so that refusals are not counted as speed. */
  readonly expected: string;
  readonly connections: number;
  readonly seconds: number;
}

/**
 * Requests a second, with one request under way on each connection. It writes to sockets, because an HTTP client
 * on the same machine would cost more than the bare server does and so hide the difference.
 */
export async function flood({ url, token, body, expected, connections, seconds }: Flood): Promise<number> {
  const { hostname, port, host, pathname } = new URL(url);
  const headers = [
    `Host: ${host}`,
    `Authorization: Bearer ${token}`,
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  const request = Buffer.from([`POST ${pathname} HTTP/1.1`, ...headers, '', body].join('\r\n'));
  const start = performance.now();
  let answered = 0;

  function keepAsking(resolve: () => void, reject: (error: Error) => void): void {
    const socket = connect(Number(port), hostname, () => socket.write(request));
    let answer = '';
    socket.on('error', reject).on('close', resolve);
    socket.on('data', (bytes) => {
      answer += bytes.toString('latin1');
      const length = Number(/content-length: (\d+)\r/i.exec(answer)?.[1]);
      if (!(answer.length >= answer.indexOf('\r\n\r\n') + 4 + length)) return;
      if (!answer.includes(expected)) socket.destroy(new Error(`An unexpected answer: ${answer.slice(-300)}`));
      answer = '';
      answered++;
      if (performance.now() - start < seconds * 1000) socket.write(request);
      else socket.end();
    });
  }

  await Promise.all(Array.from({ length: connections }, () => new Promise<void>(keepAsking)));
  return answered / ((performance.now() - start) / 1000);
}
