import { formatPath, type Path, type Place } from '@covenant/contract';

/** Something that a conversion could not carry over. */
export interface Loss {
  /** Where it is written in the source, from the top of the document. */
  readonly path: Path;
  readonly msg: string;
  /** Set when the path is in another document than the contract's own. */
  readonly file?: string;
}

/** Collects losses in the order met, each once. */
export class Losses {
  readonly #found = new Map<string, Loss>();

  /** Records a loss at a place, or at one of its keywords. */
  add({ path, file }: Place, msg: string, keyword?: string): void {
    const loss = { path: keyword === undefined ? path : [...path, keyword], msg, ...(file ? { file } : {}) };
    this.#found.set(JSON.stringify(loss), loss);
  }

  get list(): Loss[] {
    return [...this.#found.values()];
  }
}

/** A loss on one line, safe in a line comment and on a terminal. */
export function describeLoss({ file, path, msg }: Loss): string {
  const place = [file, formatPath(path)].filter(Boolean).join(', ');
  return singleLine(place ? `${place}: ${msg}` : msg);
}

/** Replaces line breaks and control characters, any of which could end a comment. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}
