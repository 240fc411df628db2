import type { ReactNode } from 'react';
import type { Account, Workspace } from '../account/use-account.ts';

export interface WorkspaceProps {
  readonly account: Account;
  readonly workspace: Workspace;
}

interface SectionProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, description, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-3">
      <div>
        <h2 className="font-medium text-base">{title}</h2>
        {description && <p className="text-muted">{description}</p>}
      </div>
      {children}
    </section>
  );
}

interface InlineFormProps {
  readonly onSubmit: (values: Readonly<Record<string, string>>, form: HTMLFormElement) => void;
  readonly children: ReactNode;
}

/** A row of controls and the button that submits them. */
export function InlineForm({ onSubmit, children }: InlineFormProps): ReactNode {
  return (
    <form
      className="flex flex-wrap items-end gap-2 rounded-lg border bg-surface p-3"
      onSubmit={(event) => {
        event.preventDefault();
        const values = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value)]);
        onSubmit(Object.fromEntries(values), event.currentTarget);
      }}
    >
      {children}
    </form>
  );
}
