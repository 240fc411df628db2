import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromText } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

const verdicts = (contract: string, ...records: unknown[]) => records.map((one) => fromText(contract).validate(one).ok);

describe('covenant import', () => {
  it('recognises Python on standard input, and prints the contract with its losses apart', async () => {
    const input = `class Parcel(BaseModel):
    grams: int = Field(gt=0)

    @field_validator("grams")
    def round_up(cls, grams): ...
`;
    const { status, stdout, stderr } = await runCli(['import', '-'], { input });
    expect([status, verdicts(stdout, { grams: '5' }, { grams: 0 })]).toEqual([0, [true, false]]);
    expect(stderr).toMatch(/^Loss: Parcel\.round_up: .+\n$/);
  });

  it('reads the files that a schema refers to from beside it, and writes one contract', async () => {
    const cwd = scratchFolder({
      'schemas/order.json': '{"type": "object", "properties": {"to": {"$ref": "parts/post%20code.json"}}}',
      'schemas/parts/post code.json': '{"type": "string", "maxLength": 4}',
    });
    const result = await runCli(['import', 'schemas/order.json', '--out', 'order.yaml'], { cwd });
    expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
    const contract = readFileSync(join(cwd, 'order.yaml'), 'utf8');
    expect(verdicts(contract, { to: '0150' }, { to: '01500' })).toEqual([true, false]);
  });

  it("joins PyCharter's separate parts", async () => {
    const cwd = scratchFolder({
      'a.json': '{"type": "object", "properties": {"grams": {"type": "integer"}}}',
      'b.json': '{"grams": "coerce_to_integer"}',
      'c.json': '{"grams": {"is_positive": null}}',
    });
    const { stdout } = await runCli(
      ['import', 'a.json', '--coercion-rules', 'b.json', '--validation-rules', 'c.json'],
      {
        cwd,
      },
    );
    expect(verdicts(stdout, { grams: '5' }, { grams: '0' })).toEqual([true, false]);
  });

  it.each([
    [['absent.sql'], /absent\.sql/],
    [['rows.json'], /rows\.json is in no format that can be imported/],
    [['cut.sql'], /cut\.sql, line \d/],
    [['rows.json', '--from', 'pydantic'], /has no model/],
  ])('refuses %j with status 2 and the cause', async (args, cause) => {
    const cwd = scratchFolder({ 'rows.json': '[{"id": 1}]', 'cut.sql': "CREATE TABLE t (\n  a text DEFAULT 'x" });
    expect(await runCli(['import', ...args], { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
  });
});
