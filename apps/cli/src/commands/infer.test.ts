import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

describe('covenant infer', () => {
  it('prints an envelope that its file passes, and its notes apart', async () => {
    const cwd = scratchFolder({
      'open-invoices.csv': 'Invoice No;Net;Due\n00420;1.234,50;03/04/2025\n00421;7;04/05/2025\n',
    });
    const { status, stdout, stderr } = await runCli(['infer', 'open-invoices.csv'], { cwd });
    expect(status).toBe(0);
    expect(parse(stdout).schema).toMatchObject({
      title: 'Open invoices',
      properties: { 'Invoice No': { type: 'string' }, Net: { type: 'number' }, Due: { type: 'string' } },
    });
    expect(stderr).toMatch(/^Note: The dates in column "Due" are ambiguous.*drafted as text/m);
    expect((await runCli(['validate', '-', 'open-invoices.csv'], { cwd, input: stdout })).status).toBe(0);
  });

  it('takes a name and a choice for standard input', async () => {
    const { stdout } = await runCli(['infer', '-', '--name', 'Due', '--date-order', 'dmy'], {
      input: 'due\n03/04/2025\n',
    });
    expect(parse(stdout).schema).toMatchObject({
      title: 'Due',
      properties: { due: { coercion: { format: '%d/%m/%Y' } } },
    });
  });

  it('exits with 2 and the cause where there is nothing to read', async () => {
    expect(await runCli(['infer', '-'])).toEqual({ status: 2, stdout: '', stderr: 'covenant: The file is empty.\n' });
  });
});
