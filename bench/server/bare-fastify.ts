// The peer of the validate route: the same schema, with no accounts, storage or threads.
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import Fastify from 'fastify';

const ajv = new Ajv({ allErrors: true, useDefaults: true, allowUnionTypes: true });
addFormats(ajv);
const validate = ajv.compile(JSON.parse(String(process.argv[2])));

const app = Fastify();
app.post<{ Body: { records: unknown[] } }>('/validate', ({ body: { records } }) => {
  const errors = [];
  let valid = 0;
  for (const [index, record] of records.entries()) {
    if (validate(record)) valid++;
    else errors.push({ row: index + 1, errors: validate.errors });
  }
  return { ok: errors.length === 0, rows: records.length, valid, invalid: errors.length, errors };
});
console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
