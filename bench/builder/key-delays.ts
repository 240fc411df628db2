import type { Locator } from '@playwright/test';

interface Typing {
  readonly keys: number;
  /** Between one letter showing and the next key. */
  readonly pauseMs: number;
}

/** Types letters, and gives for each the milliseconds from its key press to the end of the frame that shows it. */
export async function keyDelays(display: Locator, { keys, pauseMs }: Typing): Promise<number[]> {
  const page = display.page();
  const element = await display.elementHandle();
  const delays: number[] = [];
  // Opening the contract, and its first lint, should be over.
  await page.waitForTimeout(3000);
  for (let key = 0; key < keys; key++) {
    // No function in here has a name: the TypeScript loader would add a call that the page does not have.
    const watch = await element.evaluateHandle(async (shown) => {
      const property = 'value' in shown ? 'value' : 'textContent';
      const before = String(Reflect.get(shown, property)).split('Q').length;
      const delay = new Promise<number>((pressed) =>
        addEventListener('keydown', (event) => pressed(event.timeStamp), { capture: true, once: true }),
      ).then(async (pressedAt) => {
        do await new Promise(requestAnimationFrame);
        while (String(Reflect.get(shown, property)).split('Q').length <= before);
        // A task that is queued during a frame runs once that frame is laid out and painted.
        const { port1, port2 } = new MessageChannel();
        await new Promise((painted) => {
          port1.onmessage = painted;
          port2.postMessage(null);
        });
        return performance.now() - pressedAt;
      });
      return { delay };
    });
    // The watch is set before the pause. Setting it waits for a busy page, which would hide that from the key.
    await page.waitForTimeout(pauseMs);
    await page.keyboard.press('Q');
    delays.push(await watch.evaluate(({ delay }) => delay));
  }
  return delays;
}
