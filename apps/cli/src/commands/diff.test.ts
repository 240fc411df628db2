import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../../testing/scratch.ts';
import { runCli } from '../testing/run-cli.ts';

const wide = 'properties:\n  size: { enum: [S, M, L] }\n';
const narrow = wide.replace(', L', '');

function diff(args: string[], input?: string) {
  return runCli(['diff', ...args], { cwd: scratchFolder({ 'wide.yaml': wide, 'narrow.yaml': narrow }), input });
}

describe('covenant diff', () => {
  it('shows a break with its record, and exits with 1', async () => {
    const { status, stdout, stderr } = await diff(['wide.yaml', 'narrow.yaml']);
    expect(stdout).toMatch(/size no longer allows L\n[\s\S]*backward: breaking[\s\S]*\{"size":"L"\}[\s\S]*bump: major/);
    expect([status, stderr]).toEqual([1, 'covenant: backward compatibility is required, but backward is breaking.\n']);
  });

  it('prints JSON, and judges only the direction that is required', async () => {
    const { status, stdout } = await diff(['wide.yaml', '-', '--json', '--require', 'forward'], narrow);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      backward: { verdict: 'breaking', example: { size: 'L' } },
      forward: { verdict: 'compatible' },
      bump: 'major',
      changes: [{ path: 'size', direction: 'stricter' }],
    });
  });

  it('prints Markdown for a pull request', async () => {
    const { status, stdout } = await diff(['narrow.yaml', 'wide.yaml', '--markdown', '--require', 'full']);
    expect(status).toBe(1);
    expect(stdout).toContain(
      '## Contract changes: narrow.yaml → wide.yaml\n\nThis is a **minor** change. It **does not meet** the full policy.',
    );
  });

  it('exits with 2 when a contract cannot be read', async () => {
    const { status, stdout, stderr } = await diff(['wide.yaml', 'absent.yaml']);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('absent.yaml');
  });
});
