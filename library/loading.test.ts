import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { fromFile } from './files.ts';
import { fromUrl } from './from-url.ts';

const files = {
  'order.yaml': 'properties:\n  buyer: { $ref: "parts/party.yaml" }\n',
  'parts/party.yaml':
    'schema:\n  properties:\n    age: { $ref: "../the age.json" }\n    order: { $ref: ../order.yaml }\n',
  'the age.json': '{ "type": "integer", "coercion": "coerce_to_integer" }',
};

async function serve(documents) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url, token: request.headers.authorization });
    const text = documents[decodeURIComponent(request.url.slice(1))];
    response.writeHead(text === undefined ? 404 : 200).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

describe('fromFile', () => {
  it('follows references from file to file, and back', async () => {
    const model = await fromFile(join(scratchFolder(files), 'order.yaml'));
    expect(model.parse({ buyer: { order: { buyer: { age: '7' } } } })).toEqual({
      buyer: { order: { buyer: { age: 7 } } },
    });
  });

  it('gives the line of a reference to a file that is not there', async () => {
    const folder = scratchFolder({ 'order.yaml': files['order.yaml'] });
    await expect(fromFile(join(folder, 'order.yaml'))).rejects.toThrow(/Line 2, column 18: .*parts\/party.yaml/);
  });

  it('names the referenced file that is broken', async () => {
    const folder = scratchFolder({ ...files, 'the age.json': '{ "type" "integer" }' });
    await expect(fromFile(join(folder, 'order.yaml'))).rejects.toThrow(/age.json, line 1, column 10: .*colon/);
  });

  it('says why a file cannot be read', async () => {
    const folder = scratchFolder();
    await expect(fromFile(folder)).rejects.toThrow(/it is a folder/);
    await expect(fromFile(join(folder, 'absent.yaml'))).rejects.toThrow(/absent.yaml: there is no such file/);
  });

  it('fetches nothing', async () => {
    const { origin, requests } = await serve({ 'any.json': '{}' });
    const model = await fromFile(join(scratchFolder({ 'a.yaml': `$ref: ${origin}/any.json` }), 'a.yaml'));
    expect([model.validate(1).ok, requests]).toEqual([false, []]);
  });
});

describe('fromUrl', () => {
  it('follows references on the same origin, with the given headers', async () => {
    const { origin, requests } = await serve(files);
    const model = await fromUrl(`${origin}/order.yaml`, { headers: { authorization: 'Bearer t' } });
    expect(model.parse({ buyer: { age: '7' } })).toEqual({ buyer: { age: 7 } });
    expect(requests.map(({ token }) => token)).toEqual(['Bearer t', 'Bearer t', 'Bearer t']);
  });

  it('leaves other origins alone', async () => {
    const other = await serve({ 'any.json': '{}' });
    const { origin } = await serve({ 'a.yaml': `$ref: ${other.origin}/any.json` });
    const model = await fromUrl(`${origin}/a.yaml`);
    expect([model.contract.warnings[0].code, other.requests]).toEqual(['dangling_reference', []]);
  });

  it('reports the status, without the query', async () => {
    const { origin } = await serve({});
    await expect(fromUrl(`${origin}/a.yaml?token=secret`)).rejects.toThrow(
      `Cannot fetch ${origin}/a.yaml: the server answered 404 Not Found.`,
    );
  });
});
