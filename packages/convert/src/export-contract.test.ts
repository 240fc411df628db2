import { readFileSync } from 'node:fs';
import { parseContract } from '@covenant/model';
import { expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { describeLoss, exportContract, exportTargets } from './index.ts';
import { awkwardContract } from './testing/awkward.ts';

const invoices = () => parseContract(readFileSync('examples/invoices.contract.yaml', 'utf8'));
const settings = exportTargets.flatMap(({ id, options: [option] }) =>
  (option?.choices ?? [undefined]).map(
    (choice) => [id, option && choice ? { [option.name]: choice.value } : {}] as const,
  ),
);

test('no two targets share an id or a file name', () => {
  const names = exportTargets.flatMap(({ id, fileName }) => [id, fileName]);
  expect(new Set(names).size).toBe(names.length);
});

test.each(settings)('%s %j is the same on another day', async (target, options) => {
  const first = await exportContract(invoices(), target, options);
  vi.setSystemTime('2031-05-06T07:08:10Z');
  const second = await exportContract(invoices(), target, options).finally(vi.useRealTimers);
  expect(second).toEqual(first);
});

test.each(['odcs', 'avro', 'sql', 'sql-checks', 'dbt'])(
  '%s lists a keyword that it cannot say, by its path and in its header',
  async (target) => {
    const contract = parseContract({
      schema: { properties: { a: { type: 'object', patternProperties: { '^x': { type: 'integer' } } } } },
    });
    const { text, losses } = await exportContract(contract, target);
    const loss = losses.find(({ path }) => path.join('/') === 'schema/properties/a/patternProperties');
    expect(text).toContain(describeLoss(loss!));
  },
);

test.each(['odcs', 'avro', 'sql', 'sql-checks', 'dbt'])(
  '%s, which has one null for absent and empty, says so of an optional field',
  async (target) => {
    const { losses } = await exportContract(
      parseContract({ properties: { a: { type: 'string' }, b: { type: ['string', 'null'] } } }),
      target,
    );
    expect(losses).toEqual([{ path: ['properties', 'a'], msg: expect.stringMatching(/null/) }]);
  },
);

test("dbt finds no Jinja tag in a user's text but the one that writes a brace", async () => {
  const { models } = parse((await exportContract(awkwardContract(), 'dbt')).text);
  expect(JSON.stringify(models).replaceAll("{{ '{' }}", '')).not.toMatch(/\{[{%#]/);
});

test('a wrong target, choice or argument is refused with what would be right', async () => {
  await expect(exportContract(invoices(), 'avor')).rejects.toThrow('Did you mean "avro"?');
  await expect(exportContract(invoices(), 'sql', { dialect: 'oracle' as 'duckdb' })).rejects.toThrow(
    'Choose from postgresql, duckdb',
  );
  await expect(exportContract({ type: 'object' } as never, 'sql')).rejects.toThrow('parseContract');
});
