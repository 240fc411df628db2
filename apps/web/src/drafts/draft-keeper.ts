import { type DraftContent, isEdited, newDraft, randomId, type StoredDraft } from './stored-draft.ts';

export interface KeeperState {
  /** Changes if the draft has to part from a copy that was edited elsewhere. */
  readonly id: string;
  readonly browser: 'saving' | 'saved' | 'failed';
  readonly server: 'none' | 'behind' | 'saved' | 'failed';
  readonly serverError?: unknown;
}

export interface KeeperPorts {
  /** Gives `undefined` if the stored draft no longer has the stamp `over`. */
  shelve(draft: StoredDraft, over: string | undefined): Promise<StoredDraft | undefined>;
  /** The signed-in user's id. */
  user(): string | undefined;
  /** Gives the new revision, or `stale` if the server's is no longer `revision`. */
  upload(draft: StoredDraft, revision: number): Promise<number | 'stale'>;
  removeUpload(id: string): Promise<unknown>;
  onState(state: KeeperState): void;
  onParted(from: 'tab' | 'device'): void;
}

/**
 * Keeps one open draft in the browser and on the server. Neither copy is ever written over a change made elsewhere:
 * this draft then goes on under a new id, and both survive.
 */
export class DraftKeeper {
  readonly #ports: KeeperPorts;
  #draft: StoredDraft;
  /** What the shelf holds, and what is on its way there. */
  #shelved: StoredDraft | undefined;
  #shelving: StoredDraft | undefined;
  #state: KeeperState;
  #writes: Promise<void> = Promise.resolve();
  #uploads: Promise<void> = Promise.resolve();

  constructor(draft: StoredDraft, shelved: StoredDraft | undefined, ports: KeeperPorts) {
    this.#ports = ports;
    this.#draft = draft;
    this.#shelved = shelved;
    const server = draft.remote?.stamp === draft.stamp ? 'saved' : 'none';
    this.#state = { id: draft.id, browser: draft === shelved ? 'saved' : 'saving', server };
    this.#report({});
  }

  /** The change that the browser does not hold yet, with the stamps that it may replace. */
  get unsaved(): { draft: StoredDraft; over: (string | undefined)[] } | undefined {
    if (this.#draft === this.#shelved) return undefined;
    return { draft: this.#draft, over: [this.#shelved?.stamp, this.#shelving?.stamp] };
  }

  change(content: DraftContent): Promise<void> {
    const { id, remote } = this.#draft;
    this.#draft = { ...newDraft(content, id), remote };
    const { browser, server } = this.#state;
    this.#report({
      browser: browser === 'failed' ? browser : 'saving',
      server: server === 'saved' ? 'behind' : server,
    });
    return this.write();
  }

  /** Brings the browser's copy up to date. */
  write(): Promise<void> {
    this.#writes = this.#writes.then(() => this.#writeNow());
    return this.#writes;
  }

  /** Brings the server's copy up to date, if someone is signed in. */
  upload(): Promise<void> {
    // After the write, which may find that this draft needs an id of its own.
    this.#uploads = this.#uploads.then(() => this.#writes).then(() => this.#uploadNow());
    return this.#uploads;
  }

  async #writeNow(): Promise<void> {
    try {
      while (this.#draft !== this.#shelved) {
        this.#shelving = this.#draft;
        const written = await this.#ports.shelve(this.#shelving, this.#shelved?.stamp);
        if (written) this.#shelved = this.#shelving;
        else this.#part('tab');
      }
      this.#report({ browser: 'saved' });
    } catch {
      this.#report({ browser: 'failed' });
    }
  }

  async #uploadNow(): Promise<void> {
    const user = this.#ports.user();
    const draft = this.#draft;
    if (user === undefined) return this.#report({ server: 'none' });
    const remote = draft.remote?.user === user ? draft.remote : undefined;
    try {
      if (!isEdited(draft)) {
        if (remote) await this.#ports.removeUpload(draft.id);
        if (remote) await this.#noteRemote(draft.id, undefined);
        return this.#report({ server: 'none' });
      }
      if (remote?.stamp !== draft.stamp) {
        const revision = await this.#ports.upload(draft, remote?.revision ?? 0);
        if (revision === 'stale') {
          this.#part('device');
          await this.write();
          return await this.#uploadNow();
        }
        await this.#noteRemote(draft.id, { user, revision, stamp: draft.stamp });
      }
      this.#report({ server: this.#draft.stamp === draft.stamp ? 'saved' : 'behind' });
    } catch (serverError) {
      this.#report({ server: 'failed', serverError });
    }
  }

  async #noteRemote(id: string, remote: StoredDraft['remote']): Promise<void> {
    if (this.#draft.id !== id) return;
    this.#draft = { ...this.#draft, remote };
    await this.write();
  }

  #part(from: 'tab' | 'device'): void {
    this.#draft = { ...this.#draft, id: randomId(), remote: undefined };
    this.#shelved = undefined;
    this.#report({ id: this.#draft.id });
    this.#ports.onParted(from);
  }

  #report(change: Partial<KeeperState>): void {
    this.#state = { ...this.#state, ...change };
    this.#ports.onState(this.#state);
  }
}
