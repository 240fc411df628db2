import type { Contract } from '@covenant/contract';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerLines } from '../header.ts';
import { type DictionaryField, type DictionaryModel, dictionaryOf, type Fact } from './dictionary.ts';
import { escapeMarkup as text } from './escape-markup.ts';
import { notesOf, presenceOf } from './field-notes.ts';

const style = `
:root { color-scheme: light dark; --ink: #1b1d23; --muted: #5a6070; --line: #e1e3e9; --well: #f4f5f8; --link: #3b49c9; --page: #fff; }
@media (prefers-color-scheme: dark) { :root { --ink: #e8e9ee; --muted: #a3a8b8; --line: #30333d; --well: #1f2128; --link: #a5b0ff; --page: #15161b; } }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 72rem; margin: 0 auto; padding: 2.5rem 1.25rem 4rem; }
h1 { margin: 0; font-size: 1.75rem; }
h1 small { margin-left: 0.5rem; color: var(--muted); font-size: 1rem; font-weight: 400; }
h2 { margin: 2.5rem 0 0.5rem; font-size: 1.2rem; }
h3 { margin: 1.25rem 0 0.25rem; font-size: 1rem; }
h1, h2, p, dd, li, tbody th { overflow-wrap: anywhere; }
p, dd { white-space: pre-line; }
a { color: var(--link); }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; margin-top: 1.5rem; }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 0.25rem 1.5rem; }
dt, .quiet { color: var(--muted); }
dd { margin: 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 14px; }
th, td { padding: 0.6rem 0.75rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
thead th { position: sticky; top: 0; background: var(--well); }
thead th:nth-child(1) { width: 22%; }
thead th:nth-child(2) { width: 17%; }
tbody th { font-weight: 400; }
tr { break-inside: avoid; }
td p, td ul { margin: 0; padding: 0; list-style: none; }
code { font: 600 13px ui-monospace, monospace; }
.tag { display: inline-block; margin: 0.25rem 0.25rem 0 0; padding: 0 0.4rem; border: 1px solid var(--line); border-radius: 4px; background: var(--well); font-size: 12px; }
@media (max-width: 44rem) {
  thead { display: none; }
  tr, th, td { display: block; }
  tr { padding: 0.6rem 0; border-bottom: 1px solid var(--line); }
  th, td { padding: 0.1rem 0; border: 0; }
}
`;

function tag(name: string, content: string | undefined, attributes = ''): string {
  return content ? `<${name}${attributes}>${content}</${name}>` : '';
}

function list(items: readonly string[]): string {
  return tag('ul', items.map((item) => tag('li', text(item))).join(''));
}

function factList(facts: readonly Fact[]): string {
  return tag('dl', facts.map(({ label, value }) => `\n<dt>${text(label)}</dt><dd>${text(value)}</dd>`).join(''));
}

function rowOf(field: DictionaryField): string {
  const tags = tag('div', field.tags.map((label) => tag('span', label, ' class="tag"')).join(' '));
  const type = field.link ? tag('a', text(field.type), ` href="#${text(field.link)}"`) : text(field.type);
  const cells = [
    type + tag('p', presenceOf(field), ' class="quiet"'),
    tag('p', tag('strong', text(field.title ?? ''))) + tag('p', text(field.description ?? '')),
    list(notesOf(field)),
  ];
  return `<tr><th scope="row">${tag('code', text(field.path))}${tags}</th>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
}

function modelBlocks({ name, anchor, description, rules, fields }: DictionaryModel, isOnly: boolean): string[] {
  const head = `<thead><tr>${['Field', 'Type', 'Description', 'Rules'].map((heading) => tag('th', heading, ' scope="col"')).join('')}</tr></thead>`;
  return [
    tag('h2', isOnly ? 'Fields' : text(name), ` id="${text(anchor)}"`),
    tag('p', text(description ?? '')),
    ...(fields.length > 0 ? ['<table>', head, '<tbody>', ...fields.map(rowOf), '</tbody>', '</table>'] : []),
    rules.length > 0 && fields.length > 0 ? '<h3>Rules for the whole record</h3>' : '',
    list(rules),
  ];
}

export function exportHtml(contract: Contract, options: ExportOptions): TextExport {
  const { name, version, description, facts, models, sections, losses } = dictionaryOf(contract, options.name);
  const links =
    models.length > 1
      ? models.map((model) => tag('a', text(model.name), ` href="#${text(model.anchor)}"`)).join('\n')
      : '';
  const lines = [
    '<!doctype html>',
    `<!-- ${text(headerLines(contract, losses).join('\n'))} -->`,
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    tag('title', `${text(name)}: data dictionary`),
    tag('style', style),
    '</head>',
    '<body>',
    '<main>',
    tag('h1', `${text(name)} ${tag('small', version && `Version ${text(version)}`)}`.trim()),
    tag('p', text(description ?? '')),
    factList(facts),
    tag('nav', links, ' aria-label="Models"'),
    ...models.flatMap((model) => modelBlocks(model, models.length === 1)),
    ...sections.flatMap((section) => [tag('h2', text(section.title)), factList(section.facts)]),
    '</main>',
    '</body>',
    '</html>',
  ];
  return { text: `${lines.filter(Boolean).join('\n')}\n`, losses };
}
