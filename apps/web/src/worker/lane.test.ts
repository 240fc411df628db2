import { afterEach, expect, test, vi } from 'vitest';
import type { Job } from './contract.worker.ts';
import { DeadlineError, Lane } from './lane.ts';

const options = { deadlineMs: 10_000 };

function job(name: string): Job {
  return { module: 'example', name, input: undefined, source: { text: '' } };
}

function watchedLane() {
  const events: string[] = [];
  const lane = new Lane(() => {
    events.push('start');
    return {
      failure: new Promise(() => {}),
      terminate: () => events.push('terminate'),
      worker: {
        prepare: async () => {},
        async run({ name }) {
          events.push(name);
          if (name === 'hang') await new Promise(() => {});
          return name === 'refuse'
            ? { error: { name: 'ContractError', message: 'No.', problems: [] } }
            : { value: name };
        },
      },
    };
  });
  return { lane, events };
}

afterEach(() => vi.useRealTimers());

test('a job that went stale while it waited never reaches the worker', async () => {
  const { lane, events } = watchedLane();
  const stale = new AbortController();
  const jobs = [
    lane.run(job('a'), options),
    lane.run(job('b'), { ...options, signal: stale.signal }),
    lane.run(job('c'), options),
  ];
  stale.abort();
  expect((await Promise.allSettled(jobs)).map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(events).toEqual(['start', 'a', 'c']);
});

test('a job past its deadline fails with a plain message, and the next gets a new worker', async () => {
  vi.useFakeTimers();
  const { lane, events } = watchedLane();
  const hung = lane.run(job('hang'), options).catch((error) => error);
  const next = lane.run(job('next'), options);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await hung).toBeInstanceOf(DeadlineError);
  expect(await hung).toHaveProperty('message', expect.stringContaining('more than 10 seconds'));
  expect(await next).toBe('next');
  expect(events).toEqual(['start', 'hang', 'terminate', 'start', 'next']);
});

test('a task’s own error arrives whole and costs no restart', async () => {
  const { lane, events } = watchedLane();
  await expect(lane.run(job('refuse'), options)).rejects.toMatchObject({
    name: 'ContractError',
    message: 'No.',
    problems: [],
  });
  await lane.run(job('next'), options);
  expect(events).toEqual(['start', 'refuse', 'next']);
});
