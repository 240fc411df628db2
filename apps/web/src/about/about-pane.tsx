import { isJsonObject, toPointer, valueAt } from '@covenant/contract';
import { Fragment, type ReactNode } from 'react';
import { change, useOutline } from '../builder/change.ts';
import { TextControl } from '../builder/controls/text-control.tsx';
import { Section } from '../builder/inspector/section.tsx';
import type { Row } from '../builder/outline/outline.ts';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/progress.tsx';
import { useTask } from '../worker/use-task.ts';
import { sectionsOf } from './entries.ts';
import { AddToSection, EntryControl, tasks } from './entry-control.tsx';
import { PersonalFields } from './personal-fields.tsx';
import { Samples } from './samples.tsx';

export default function AboutPane(): ReactNode {
  const outline = useOutline();
  const { data, error } = useTask(tasks.read, undefined);
  const root = outline?.rows.get(outline.tops[0] ?? '');
  if (error)
    return (
      <Notice tone="bad" className="m-3">
        {error.message}
      </Notice>
    );
  if (!outline || !root || !data) return <Loading />;
  const { sections, version, samples } = data;
  return (
    <div data-document-undo className="min-h-0 flex-1 overflow-y-auto">
      <div className="mx-auto flex max-w-3xl flex-col gap-5 p-4">
        {sectionsOf(sections).map((section) => (
          <Fragment key={section.key}>
            <Section
              title={section.title}
              action={isJsonObject(valueAt(sections, [section.key]) ?? {}) && <AddToSection section={section} />}
            >
              <div className="grid grid-cols-1 items-start gap-x-3 gap-y-2.5 @md:grid-cols-2">
                {section.key === 'metadata' && <Title root={root} />}
                {section.entries.map((entry) => {
                  const pointer = toPointer(entry.path);
                  const shown = pointer === '/metadata/version' && version ? { ...entry, placeholder: version } : entry;
                  return <EntryControl key={pointer} entry={shown} value={valueAt(sections, entry.path)} />;
                })}
              </div>
            </Section>
            {section.key === 'governance_rules' && <PersonalFields outline={outline} />}
          </Fragment>
        ))}
        <Samples samples={samples} />
      </div>
    </div>
  );
}

function Title({ root: { path, settings, name } }: { readonly root: Row }): ReactNode {
  return (
    <TextControl
      label="Name"
      help="title"
      placeholder={name}
      value={settings.title}
      commit={(value) =>
        change({ kind: 'set', paths: [path], setting: 'title', value }, { inline: true, coalesce: 'title' })
      }
    />
  );
}
