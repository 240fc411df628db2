import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DraftKeeper, type KeeperState } from './draft-keeper.ts';
import { newDraft, type StoredDraft } from './stored-draft.ts';

type Shelf = Map<string, StoredDraft>;

function content(text: string) {
  return { name: 'Order', text, schemas: {} };
}

function scene() {
  const first = newDraft(content('start'), 'first');
  const server = new Map<string, { text: string; revision: number }>();
  const faults = { storage: false, network: false };
  const shelf: Shelf = new Map([['first', first]]);

  function open(own: Shelf = shelf, user: string | null = 'user') {
    const seen = { state: undefined as KeeperState | undefined, parted: [] as string[] };
    const draft = own.get('first')!;
    const keeper = new DraftKeeper(draft, draft, {
      async shelve(next, over) {
        if (faults.storage) throw new Error('full');
        if (own.has(next.id) && own.get(next.id)!.stamp !== over) return undefined;
        own.set(next.id, next);
        return next;
      },
      user: () => user ?? undefined,
      async upload({ id, text }, revision) {
        if (faults.network) throw new Error('offline');
        if ((server.get(id)?.revision ?? 0) !== revision) return 'stale';
        server.set(id, { text, revision: revision + 1 });
        return revision + 1;
      },
      removeUpload: async (id) => server.delete(id),
      onState: (state) => {
        seen.state = state;
      },
      onParted: (from) => seen.parted.push(from),
    });
    return { keeper, seen };
  }
  return { shelf, server, faults, open };
}

function textsIn(store: Map<string, { text: string }>) {
  return [...store.values()].map(({ text }) => text).sort();
}

test('a tab that edits a draft changed in another tab goes on under a new id, and both are kept', async () => {
  const { shelf, open } = scene();
  const [one, two] = [open(), open()];
  await one.keeper.change(content('one'));
  await two.keeper.change(content('two'));
  expect(shelf.get('first')?.text).toBe('one');
  expect(shelf.get(two.seen.state!.id)?.text).toBe('two');
  expect([one.seen.parted, two.seen.parted]).toEqual([[], ['tab']]);
});

test('a draft changed on another device is not overwritten on the server', async () => {
  const { shelf, server, open } = scene();
  const [laptop, desktop] = [open(new Map(shelf)), open(new Map(shelf))];
  await laptop.keeper.change(content('laptop'));
  await laptop.keeper.upload();
  await desktop.keeper.change(content('desktop'));
  await desktop.keeper.upload();
  expect(textsIn(server)).toEqual(['desktop', 'laptop']);
  expect(desktop.seen).toMatchObject({ parted: ['device'], state: { server: 'saved' } });
});

test('while the server is away the browser keeps the draft, and the server catches up later', async () => {
  const { shelf, server, faults, open } = scene();
  const { keeper, seen } = open();
  faults.network = true;
  await keeper.change(content('offline'));
  await keeper.upload();
  expect(seen.state).toMatchObject({ browser: 'saved', server: 'failed' });
  expect(textsIn(shelf)).toEqual(['offline']);
  faults.network = false;
  await keeper.upload();
  expect(textsIn(server)).toEqual(['offline']);
});

test('full storage is reported, and the change is still offered for rescue', async () => {
  const { faults, open } = scene();
  const { keeper, seen } = open();
  faults.storage = true;
  await keeper.change(content('precious'));
  expect(seen.state?.browser).toBe('failed');
  expect(keeper.unsaved?.draft.text).toBe('precious');
});

test('nothing is sent to the server without an account', async () => {
  const { shelf, server, open } = scene();
  const { keeper } = open(shelf, null);
  await keeper.change(content('private'));
  await keeper.upload();
  expect(server.size).toBe(0);
});

test('once its text is a saved version, a draft leaves the server', async () => {
  const { server, open } = scene();
  const { keeper } = open();
  await keeper.change(content('done'));
  await keeper.upload();
  expect(server.size).toBe(1);
  const base = { contractId: 'c', workspaceId: 'w', slug: 'order', version: '1.0.0', text: 'done' };
  await keeper.change({ ...content('done'), base });
  await keeper.upload();
  expect(server.size).toBe(0);
});

test('however three tabs interleave, the last text of each is kept', async () => {
  const step = fc.record({ tab: fc.nat(2), uploads: fc.boolean(), waits: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 20 }), async (steps) => {
      const { shelf, server, open } = scene();
      const tabs = [open(), open(), open()];
      const last = new Map<number, string>();
      for (const [index, { tab, uploads, waits }] of steps.entries()) {
        const { keeper } = tabs[tab]!;
        last.set(tab, `edit ${index}`);
        const work = [keeper.change(content(`edit ${index}`)), uploads && keeper.upload()];
        if (waits) await Promise.all(work);
      }
      for (const [tab, text] of last) {
        const { keeper, seen } = tabs[tab]!;
        await keeper.upload();
        expect([shelf.get(seen.state!.id)?.text, server.get(seen.state!.id)?.text]).toEqual([text, text]);
      }
    }),
    { seed: 2 },
  );
});
