import { createServer, loadConfigFromFile } from 'vite';
import { expect, test } from './fixtures.ts';

test("the development server passes on its own page's calls, and another site's stay refused", async ({
  server,
  request,
}, { outputDir }) => {
  process.env.COVENANT_API_PORT = new URL(server.url).port;
  const loaded = await loadConfigFromFile({ command: 'serve', mode: 'development' }, 'vite.config.ts');
  const web = await createServer({
    configFile: false,
    root: outputDir,
    cacheDir: outputDir,
    logLevel: 'silent',
    server: { ...loaded?.config.server, port: 0, strictPort: false, watch: null },
  });
  try {
    const { origin: own } = new URL((await web.listen()).resolvedUrls!.local[0]!);
    const statusFrom = async (origin: string) =>
      (await request.post(`${own}/api/trpc/session.get`, { data: {}, headers: { origin } })).status();
    expect([await statusFrom(own), await statusFrom('https://other.example')]).toEqual([200, 403]);
  } finally {
    await web.close();
  }
});
