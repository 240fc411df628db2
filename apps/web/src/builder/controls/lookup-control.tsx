import { entriesOf, isJsonObject, objectFromEntries } from '@covenant/contract';
import type { ReactNode } from 'react';
import { type ControlProps, TextControl } from './text-control.tsx';
import type { Spelling } from './typed-values.ts';

const separator = /\t| ?(?:→|=>|->|=) ?/;

/** A lookup table, one pair a line. Two columns pasted from a spreadsheet read the same way. */
export function LookupControl({ spelling, ...props }: ControlProps & { readonly spelling: Spelling }): ReactNode {
  const table: Spelling = {
    read: (text) =>
      objectFromEntries(
        text
          .split('\n')
          .filter((line) => line.trim() !== '')
          .map((line) => {
            const cut = /^"(?:[^"\\]|\\.)*"/.exec(line)?.[0];
            const rest = line.slice(cut?.length ?? 0);
            const match = separator.exec(rest);
            if (!match) throw new Error('Write each pair as: from = to');
            return [
              cut ? String(JSON.parse(cut)) : rest.slice(0, match.index),
              spelling.read(rest.slice(match.index + match[0].length)),
            ];
          }),
      ),
    write: (value) =>
      (isJsonObject(value) ? entriesOf(value) : [])
        .map(
          ([from, to]) =>
            `${separator.test(from) || /^$|^"|\n|\s$/.test(from) ? JSON.stringify(from) : from} = ${spelling.write(to)}`,
        )
        .join('\n'),
  };
  return <TextControl {...props} look="lines" spelling={table} placeholder="from = to" />;
}
