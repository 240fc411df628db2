import type { JsonValue } from '@covenant/contract';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { change } from '../change.ts';
import { AddEntry } from '../controls/add-entry.tsx';
import { asValueOf } from '../controls/typed-values.ts';
import type { Outline, Row } from '../outline/outline.ts';
import { Section } from './section.tsx';
import { AnyControl, gridClass } from './setting-control.tsx';

const spelling = asValueOf(undefined);

/** A team's own `x-` keywords, such as a steward or a source column. */
export function OwnProperties({ outline, row }: { readonly outline: Outline; readonly row: Row }): ReactNode {
  const write = (setting: string, value: JsonValue | undefined): Promise<string | undefined> =>
    change({ kind: 'set', paths: [row.path], setting, value }, { inline: true, coalesce: `${row.id} ${setting}` });

  function add(name: string, text: string): Promise<string | undefined> | string {
    const keyword = name.startsWith('x-') ? name : `x-${name}`;
    const ours = outline.catalogue.keywords.find((each) => each.name === keyword);
    if (ours) return `${keyword} is the setting “${ours.label}”. Choose another name.`;
    const isTaken = keyword in row.settings || row.codeOnly.some((path) => path.at(-1) === keyword);
    return isTaken ? `There is already a property "${name}".` : write(keyword, spelling.read(text));
  }

  return (
    <Section
      title="Your own properties"
      hint={row.ownKeywords.length === 0 && 'Kept with the field, and never checked.'}
      action={<AddEntry noun="property" section={row.name} example="source_column" onAdd={add} />}
    >
      <div className={gridClass}>
        {row.ownKeywords.map((keyword) => {
          const [label, value] = [keyword.slice('x-'.length), row.settings[keyword]];
          const isList = Array.isArray(value);
          return (
            <div key={keyword} className="relative col-span-2">
              <AnyControl
                control={{ kind: isList ? 'values' : 'text', spelling }}
                label={label}
                help={keyword}
                value={value === '' ? undefined : value}
                // It would vanish under the caret if clearing it removed it.
                commit={(next) => write(keyword, next === undefined ? (isList ? [] : '') : next)}
              />
              <IconButton
                size="sm"
                icon={X}
                label={`Remove ${label}`}
                className="absolute -top-1.5 right-0"
                onClick={() => write(keyword, undefined)}
              />
            </div>
          );
        })}
      </div>
    </Section>
  );
}
