import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

const parcel = 'title: Parcel\ntype: object\nproperties:\n  code: { type: string, not: { const: none } }\n';

describe('covenant export', () => {
  it('prints the export under the given name, and its losses apart', async () => {
    const { status, stdout, stderr } = await runCli(['export', '-', '--to', 'typescript', '--name', 'Box'], {
      input: parcel,
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/export (?:interface|type) Box\b/);
    expect(stderr).toMatch(/^Loss: properties\.code\.not: .+\n$/);
  });

  it('writes for the chosen database', async () => {
    const { stdout } = await runCli([
      'export',
      'examples/orders.contract.yaml',
      '--to',
      'sql',
      '--dialect',
      'bigquery',
    ]);
    expect(stdout).toContain('INT64');
  });

  it('writes a workbook that can be imported again', async () => {
    const cwd = scratchFolder({ 'parcel.yaml': parcel });
    const written = await runCli(['export', 'parcel.yaml', '--to', 'xlsx', '--out', 'parcel.xlsx'], { cwd });
    expect([written.status, written.stdout]).toEqual([0, '']);
    expect((await runCli(['import', 'parcel.xlsx'], { cwd })).stdout).toMatch(/code:\s.*type: string/);
  });

  it.each([
    [['parcel.yaml', '--to', 'protobuf'], /protobuf.*typescript/],
    [['parcel.yaml', '--to', 'avro', '--dialect', 'duckdb'], /--dialect is for sql, sql-checks, dbt, not for avro/],
    [['broken.yaml', '--to', 'avro'], /broken\.yaml.*2.*strng/s],
    [['parcel.yaml', '--to', 'avro', '--out', 'parcel.yaml'], /parcel\.yaml/],
  ])('refuses %j with status 2 and the cause, and leaves the contract as it is', async (args, cause) => {
    const cwd = scratchFolder({ 'parcel.yaml': parcel, 'broken.yaml': 'title: Parcel\ntype: strng\n' });
    expect(await runCli(['export', ...args], { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
    expect(readFileSync(join(cwd, 'parcel.yaml'), 'utf8')).toBe(parcel);
  });
});
