import {
  entriesOf,
  isJsonObject,
  type JsonObject,
  type JsonValue,
  objectFromEntries,
  valueAt,
} from '@covenant/contract';
import type { TaskContext } from '../worker/task.ts';
import { type EntryChange, setEntry } from './set-entry.ts';

const shownElsewhere = ['schema', 'samples', 'coercion_rules', 'validation_rules'];

export interface ListedSample {
  readonly name: string;
  readonly writtenName: JsonValue | undefined;
  readonly valid: boolean;
}

export interface About {
  readonly sections: JsonObject;
  /** Also where it is written in the schema rather than in `metadata`. */
  readonly version: string | undefined;
  readonly samples: readonly ListedSample[];
}

export function read({ contract: { document, schemaPath, version, samples } }: TaskContext): About {
  const entries = schemaPath.length > 0 && isJsonObject(document) ? entriesOf(document) : [];
  return {
    sections: objectFromEntries(entries.filter(([key]) => !shownElsewhere.includes(key))),
    version,
    samples: samples.map(({ name, valid }, index) => ({
      name,
      valid,
      writtenName: valueAt(document, ['samples', index, 'name']),
    })),
  };
}

export function write({ contract }: TaskContext, change: EntryChange): { text: string } {
  return { text: setEntry(contract, change) };
}
