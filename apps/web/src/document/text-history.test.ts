import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyHistory, record, stepBack, stepForward, type Timeline } from './text-history.ts';

const start: Timeline = { text: '', history: emptyHistory };

function after(...changes: [text: string, time: number, coalesce?: string][]) {
  return changes.reduce((timeline, [text, time, coalesce]) => record(timeline, text, { time, coalesce }), start);
}

test('quick typing is undone as one step', () => {
  expect(stepBack(after(['a', 0, 'code'], ['ab', 900, 'code'], ['abc', 1800, 'code'])).text).toBe('');
});

test('a pause in typing starts a new step', () => {
  expect(stepBack(after(['a', 0, 'code'], ['ab', 1000, 'code'])).text).toBe('a');
});

test('an edit from another view never joins the typing before it', () => {
  expect(stepBack(after(['a', 0, 'code'], ['ab', 1, 'description'])).text).toBe('a');
  expect(stepBack(after(['a', 0], ['ab', 1])).text).toBe('a');
});

test('typing right after an undo is a step of its own, and ends what could be redone', () => {
  const timeline = record(stepBack(after(['a', 0], ['ab', 1, 'code'])), 'ac', { time: 2, coalesce: 'code' });
  expect(stepForward(timeline).text).toBe('ac');
  expect(stepBack(timeline).text).toBe('a');
});

test('a letter typed and deleted leaves no empty step', () => {
  expect(stepBack(after(['a', 0], ['ab', 1, 'code'], ['a', 2, 'code'])).text).toBe('');
});

test('an edit that happens to restore the text before it can still be undone', () => {
  expect(stepBack(after(['off', 0], ['on', 1], ['off', 2])).text).toBe('on');
});

test('the last step is kept however large the text', () => {
  const huge = 'x'.repeat(50_000_001);
  expect(after([huge, 0], ['small', 1]).history.past.map((text) => text.length)).toEqual([huge.length]);
});

test('undo visits every earlier text in reverse, and redo returns', () => {
  const distinctNeighbours = fc
    .array(fc.constantFrom('', 'a', 'b', 'c\r\n'))
    .map((texts) => texts.filter((text, index) => text !== (texts[index - 1] ?? '')));
  fc.assert(
    fc.property(distinctNeighbours, (texts) => {
      let timeline = after(...texts.map((text, time): [string, number] => [text, time]));
      for (const expected of ['', ...texts].toReversed().slice(1)) {
        timeline = stepBack(timeline);
        expect(timeline.text).toBe(expected);
      }
      for (const expected of texts) {
        timeline = stepForward(timeline);
        expect(timeline.text).toBe(expected);
      }
    }),
    { seed: 1 },
  );
});
