import type { Dictionary, DictionaryModel, Fact } from '@covenant/convert/dictionary';
import { Fragment, type ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';
import { RuleText } from './field-entry.tsx';

function Facts({ facts }: { readonly facts: readonly Fact[] }): ReactNode {
  const distinct = new Map(facts.map((fact) => [`${fact.label} ${fact.value}`, fact]));
  if (distinct.size === 0) return null;
  return (
    <dl className="mt-3 grid grid-cols-[fit-content(45%)_minmax(0,1fr)] gap-x-6 gap-y-1">
      {[...distinct].map(([key, { label, value }]) => (
        <Fragment key={key}>
          <dt className="text-muted">{label}</dt>
          <dd className="whitespace-pre-line">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

interface IntroductionProps {
  readonly dictionary: Dictionary;
  /** The shared page has the name and version in its own heading. */
  readonly isTitled: boolean;
}

export function Introduction({
  dictionary: { name, version, description, facts },
  isTitled,
}: IntroductionProps): ReactNode {
  return (
    <div className="px-2 pt-4">
      <div className={isTitled ? 'flex flex-wrap items-center gap-2' : 'sr-only'}>
        <h2 className="font-semibold text-lg tracking-tight">{name}</h2>
        {version && <Badge>{version}</Badge>}
      </div>
      {description && <p className="mt-1 max-w-prose whitespace-pre-line text-base">{description}</p>}
      <Facts facts={facts} />
    </div>
  );
}

interface ModelHeadingProps {
  readonly model: DictionaryModel;
  readonly title: string;
  readonly shown: number;
}

export function ModelHeading({ model, title, shown }: ModelHeadingProps): ReactNode {
  const isBlank = model.fields.length === 0 && model.rules.length === 0;
  return (
    <div className="border-line-strong border-b px-2 pt-6 pb-2">
      <div className="flex items-baseline justify-between gap-3">
        <h3 data-anchor={model.anchor} tabIndex={-1} className="font-semibold text-base outline-none">
          {title}
        </h3>
        {shown > 0 && (
          <span className="shrink-0 text-muted text-xs">
            {shown === 1 ? '1 field' : `${shown.toLocaleString('en')} fields`}
          </span>
        )}
      </div>
      {model.description && <p className="mt-0.5 max-w-prose whitespace-pre-line text-muted">{model.description}</p>}
      {isBlank && <p className="mt-0.5 text-muted">No fields yet. Each one that is added is described here.</p>}
    </div>
  );
}

export function Rules({ title, rules }: { readonly title: string; readonly rules: readonly string[] }): ReactNode {
  return (
    <div className="pt-3">
      <div className="rounded-md bg-subtle px-3 py-2">
        <h4 className="font-medium text-muted text-xs">{title}</h4>
        <ul className="mt-1 list-disc space-y-0.5 pl-4">
          {[...new Set(rules)].map((rule) => (
            <li key={rule}>
              <RuleText rule={rule} />
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}

export function Section({ title, facts }: { readonly title: string; readonly facts: readonly Fact[] }): ReactNode {
  return (
    <div className="px-2 pt-6">
      <h3 className="font-semibold text-base">{title}</h3>
      <Facts facts={facts} />
    </div>
  );
}
