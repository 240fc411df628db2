import { DataError } from '../../data-error.ts';
import { sizeLimits, tooLarge } from '../../limits.ts';
import { type Batch, emptyBatch } from '../data-file.ts';

type Place = 'top' | 'first-item' | 'item' | 'after-item' | 'after-list';

/** Cuts JSON text into its top-level values, or the items of its top-level array, without parsing them. */
export class JsonSplitter {
  private readonly splitsArray: boolean;
  private place: Place = 'top';
  private started = false;
  private line = 1;
  private previous = 0;
  /** The part of the open value that earlier chunks held; `undefined` between values. */
  private held: string | undefined;
  private valueLine = 1;
  private depth = 0;
  private inString = false;
  private escaped = false;

  constructor(splitsArray: boolean) {
    this.splitsArray = splitsArray;
  }

  push(chunk: string): Batch<string> {
    const batch = emptyBatch<string>();
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (this.inString) {
        if (this.escaped) this.escaped = false;
        else if (code === 0x5c) this.escaped = true;
        else if (code === 0x22) this.inString = false;
        else if (code === 0x0a || code === 0x0d) throw this.fault('a text is not closed before the end of the line');
        continue;
      }
      const isSpace = code <= 0x20;
      if (code === 0x0d || (code === 0x0a && this.previous !== 0x0d)) this.line++;
      const closed = this.previous === 0x7d || this.previous === 0x5d;
      this.previous = code;
      if (this.held !== undefined && this.depth === 0 && (isSpace || closed || code === 0x2c || code === 0x5d)) {
        batch.rows.push(this.held + chunk.slice(start, at));
        batch.lines.push(this.valueLine);
        this.held = undefined;
      }
      if (isSpace) continue;
      if (this.held === undefined) {
        if (!this.opensValue(chunk.charAt(at))) continue;
        this.held = '';
        this.valueLine = this.line;
        start = at;
      }
      if (code === 0x22) this.inString = true;
      else if (code === 0x7b || code === 0x5b) this.depth++;
      else if (code === 0x7d || code === 0x5d) this.depth--;
    }
    if (this.held !== undefined) this.held += chunk.slice(start);
    if ((this.held?.length ?? 0) > sizeLimits.record) {
      const advice = 'Only the items of a top-level array, or JSON Lines, are read one at a time.';
      throw tooLarge(`The value on line ${this.valueLine}`, sizeLimits.record, advice);
    }
    return batch;
  }

  end(): Batch<string> {
    const batch = this.push(' ');
    if (this.held !== undefined) {
      throw this.fault(`the file ends inside the value that starts on line ${this.valueLine}`);
    }
    if (this.place !== 'top' && this.place !== 'after-list') throw this.fault('the file ends before the closing "]"');
    return batch;
  }

  /** Steps over what stands between values. */
  private opensValue(character: string): boolean {
    const { place, started } = this;
    this.started = true;
    if (character === '[' && !started && this.splitsArray) this.place = 'first-item';
    else if (character === ']' && (place === 'first-item' || place === 'after-item')) this.place = 'after-list';
    else if (character === ',' && place === 'after-item') this.place = 'item';
    else if (character === ']' && place === 'item') throw this.fault('there is a comma after the last item');
    else if (character === '/') throw this.fault('JSON cannot have comments');
    else if (place === 'after-item') throw this.fault('a comma is missing between two items');
    else if (place === 'after-list') throw this.fault('there is more after the closing "]"');
    else if (',]}'.includes(character)) throw this.fault(`"${character}" was not expected`);
    else {
      if (place !== 'top') this.place = 'after-item';
      return true;
    }
    return false;
  }

  private fault(cause: string): DataError {
    return new DataError(`Line ${this.line} is not valid JSON: ${cause}.`);
  }
}
