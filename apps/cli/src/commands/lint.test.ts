import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

const sound = 'schema: { type: integer }\nsamples:\n  - { name: one, valid: true, data: 1 }\n';
const contradictory = 'type: object\nproperties:\n  n: { type: integer, minimum: 5, maximum: 1 }\n';
const lint = (files, ...args) => runCli(['lint', ...args], { cwd: scratchFolder(files) });

describe('covenant lint', () => {
  it('passes a sound contract from standard input', async () => {
    expect(await runCli(['lint', '-'], { input: sound })).toEqual({
      status: 0,
      stdout: 'standard input: no problems; its sample behaves as stated\n',
      stderr: '',
    });
  });

  it('gives file, line and column for each file, and exits with 1', async () => {
    const files = {
      'typo.yaml': 'properties:\n  a:\n    type: strng\n',
      'sample.yaml': sound.replace('data: 1', 'data: x'),
    };
    const { status, stdout } = await lint(files, 'typo.yaml', 'sample.yaml');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^typo.yaml:3:11: error: .*"string"/m);
    expect(stdout).toMatch(/^sample.yaml:3:\d+: error: .*one/m);
  });

  it('counts warnings as findings unless they are allowed', async () => {
    const files = { 'a.yaml': contradictory };
    const { status, stdout } = await lint(files, 'a.yaml', '--json');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { ok: false, problems: [{ file: 'a.yaml', line: 3, severity: 'warning' }] },
    ]);
    expect((await lint(files, 'a.yaml', '--allow-warnings')).status).toBe(0);
  });

  it('goes on past a missing file, and exits with 2', async () => {
    expect(await lint({ 'a.yaml': sound }, 'absent.yaml', 'a.yaml')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('a.yaml: no problems'),
      stderr: 'covenant: Cannot read absent.yaml: there is no such file.\n',
    });
  });

  it('places a fault of a separate rule file in that file', async () => {
    const files = { 'a.yaml': 'properties: { n: {} }', 'rules.json': '{ "rules": {\n"n": "coerce_to_intger" } }' };
    const { stdout } = await lint(files, 'a.yaml', '--coercion-rules', 'rules.json');
    expect(stdout).toMatch(/^rules.json:2:\d+: error: .*coerce_to_integer/);
  });

  it("knows a team's own rules with --rules, before or after the command", async () => {
    const cwd = scratchFolder({
      'a.yaml': 'schema: { type: integer, validations: { is_even: null } }\nsamples:\n  - { valid: false, data: 1 }\n',
      'rules.mjs': `export default ({ registerValidation }) =>
        registerValidation('is_even', () => (value) => { if (value % 2) throw new Error('odd'); return value; });`,
    });
    const calls = [
      ['lint', 'a.yaml'],
      ['--rules', 'rules.mjs', 'lint', 'a.yaml'],
      ['lint', 'a.yaml', '--rules', 'rules.mjs'],
      ['lint', 'a.yaml', '--rules', 'absent.mjs'],
    ];
    const runs = await Promise.all(calls.map((args) => runCli(args, { cwd })));
    expect(runs.map(({ status }) => status)).toEqual([1, 0, 0, 2]);
  });
});

it('exits with 2 and no stack trace on a wrong call', async () => {
  const { status, stderr } = await runCli(['lnit']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean lint?')]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
