import { describeLoss, type Loss } from '@covenant/convert';

/** Writes a result to a file or to standard output, and what it lost to standard error. */
export async function deliver(
  content: string | Uint8Array,
  losses: readonly Loss[],
  out: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  if (out === undefined || out === '-') process.stdout.write(content);
  else {
    const { OutputFile, refuseOverwriting } = await import('../data-files/output-file.ts');
    refuseOverwriting([out], inputs);
    const file = new OutputFile(out);
    file.write(content);
    file.publish();
  }
  process.stderr.write(losses.map((loss) => `Loss: ${describeLoss(loss)}\n`).join(''));
}
