import { execFileSync } from 'node:child_process';
import { linkSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { hasCorpora, workloadPath } from '../../../../testing/corpora.ts';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

const contract = `
type: object
required: [id]
properties:
  id: { type: integer }
  day: { type: string, format: date }
  note: { type: string, validations: { max_length: { threshold: 5, severity: warning } } }
`;

function folderWith(files: Record<string, string>) {
  const cwd = scratchFolder({ 'c.yaml': contract, ...files });
  return {
    cwd,
    validate: (args: string, input?: string) => runCli(['validate', 'c.yaml', ...args.split(' ')], { cwd, input }),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
  };
}

describe('covenant validate', () => {
  it('reports lines to people, writes every output, and exits with 1', async () => {
    const { validate, read, cwd } = folderWith({ 'a.csv': 'Orders\nID;Day\n1234567890123456789;25/04/2025\n=1+1;\n' });
    const { status, stdout, stderr } = await validate(
      'a.csv --out ok.csv.gz --rejects bad.csv --junit r.xml --html r.html',
    );
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    expect(stdout).toMatch(/^FAIL {2}a.csv {2}2 rows: 1 valid, 1 invalid/);
    expect(stdout).toContain('line 4: "=1+1"');
    expect(stdout).toContain('Column "Day" was read day first.');
    expect(String(gunzipSync(readFileSync(join(cwd, 'ok.csv.gz'))))).toBe(
      'id,day,note\n1234567890123456789,2025-04-25,\n',
    );
    expect(read('bad.csv')).toContain("2,4,'=1+1,,id: Must be a whole number.");
    expect(read('r.xml')).toContain('failures="1"');
    expect(read('r.html')).toContain('Does not meet the contract');
  });

  it('prints rows from standard input, moves the report aside, and passes with a warning', async () => {
    const { status, stdout, stderr } = await folderWith({}).validate('- --out - --json', 'id,note\n007,too long\n');
    expect({ status, stdout }).toEqual({ status: 0, stdout: '{"id":7,"note":"too long"}\n' });
    expect(JSON.parse(stderr)).toMatchObject({
      ok: true,
      rows: 1,
      valid: 1,
      invalid: 0,
      errors: [],
      warnings: [{ row: 1, type: 'max_length', loc: ['note'], input: 'too long' }],
      notes: [],
    });
  });

  it('asks about an ambiguous column in flags that answer it', async () => {
    const { validate } = folderWith({ 'a.csv': 'id,day\n1,03/04/2025\n' });
    const asked = await validate('a.csv');
    expect(asked).toMatchObject({ status: 2, stdout: '' });
    const flag = /(--date-order \S+) +month first/.exec(asked.stderr)?.[1];
    expect((await validate(`a.csv ${flag} --out -`)).stdout).toBe('{"id":1,"day":"2025-03-04"}\n');
  });

  it('leaves an earlier output as it was when the file proves unreadable', async () => {
    const { validate, read, cwd } = folderWith({ 'a.csv': `id\n${'1\n'.repeat(70_000)}"2\n`, 'ok.jsonl': 'earlier' });
    const { status, stderr } = await validate('a.csv --out ok.jsonl --rejects bad.csv');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^covenant: a.csv: The quote that opens on line 70002 is never closed[^\n]*\n$/);
    expect(read('ok.jsonl')).toBe('earlier');
    expect(readdirSync(cwd).sort()).toEqual(['a.csv', 'c.yaml', 'ok.jsonl']);
  });

  it.each([
    ['a.csv --out link.csv', 'link.csv is an input of this run'],
    ['a.csv --out b.txt', 'Cannot tell the format of b.txt'],
    ['b.csv', 'Cannot read b.csv: there is no such file'],
  ])('refuses %s', async (args, cause) => {
    const { validate, read, cwd } = folderWith({ 'a.csv': 'id\n01\n' });
    linkSync(join(cwd, 'a.csv'), join(cwd, 'link.csv'));
    expect(await validate(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
    expect(read('link.csv')).toBe('id\n01\n');
  });

  it('checks each file as its table, and the references between them', async () => {
    const { validate } = folderWith({
      'c.yaml': `
$ref: '#/$defs/Order'
$defs:
  Order: { type: object, properties: { buyer: { type: integer, x-references: Customer.id } } }
  Customer: { type: object, properties: { id: { type: integer } } }`,
      'orders.csv': 'buyer\n1\n2\n',
      'customers.csv': 'id\n1\n',
    });
    const { errors } = JSON.parse((await validate('orders.csv customers.csv --json')).stdout);
    expect(errors).toMatchObject([{ file: 'orders.csv', row: 2, type: 'reference_not_found' }]);
  });

  it('numbers the faults of a file that is large enough for a second thread', async () => {
    const rows = Array.from({ length: 40_000 }, (_, at) => `${at % 1000 === 999 ? 'x' : at},${'y'.repeat(500)}\n`);
    const { validate } = folderWith({ 'a.csv': `id,other\n${rows.join('')}` });
    const { stdout, stderr } = await validate('a.csv --json');
    const faulty = Array.from({ length: 40 }, (_, at) => ({ row: at * 1000 + 1000, line: at * 1000 + 1001 }));
    expect(JSON.parse(stdout)).toMatchObject({ rows: 40_000, invalid: 40, errors: faulty });
    expect(stderr).toBe('');
  });

  it.skipIf(!hasCorpora())('finds the 50 faults in 5,000 rows of the workload', async () => {
    const input = execFileSync(process.execPath, [workloadPath('make-orders.mjs'), '5000']);
    const { status, stdout } = await runCli(['validate', workloadPath('orders.contract.yaml'), '-'], { input });
    expect(status).toBe(1);
    expect(stdout).toContain('4,950 valid, 50 invalid');
  });
});
