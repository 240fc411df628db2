import type { Contract } from '@covenant/contract';
import type { ExportOptions, TextExport } from '../exporter.ts';
import { headerLines } from '../header.ts';
import { singleLine } from '../losses.ts';
import { type DictionaryField, type DictionaryModel, dictionaryOf, type Fact } from './dictionary.ts';
import { notesOf, patternLead, presenceOf } from './field-notes.ts';

/** The one gate through which text enters Markdown: it can start no markup, and stays on its line. */
function text(raw: string): string {
  return raw
    .trim()
    .replace(/[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replace(/^(?:[#>+=-]|(\d+)([.)])(?= ))/, (start, digits, mark) => (digits ? `${digits}\\${mark}` : `\\${start}`))
    .replace(/\r\n?|\n/g, '<br>');
}

function code(raw: string): string {
  // In a table, a backslash before a bar cannot be told from an escaped bar.
  return /`|\\\|/.test(raw) ? text(raw) : `\`${singleLine(raw).replaceAll('|', '\\|')}\``;
}

function note(raw: string): string {
  return raw.startsWith(patternLead) ? patternLead + code(raw.slice(patternLead.length)) : text(raw);
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function factList(facts: readonly Fact[]): string {
  return facts.map(({ label, value }) => `- **${text(label)}:** ${text(value)}`).join('\n');
}

function rowOf(field: DictionaryField): string[] {
  const about = [
    field.title && `**${text(field.title)}**`,
    field.description && text(field.description),
    field.tags.length > 0 && `*${field.tags.join(', ')}*`,
  ];
  return [
    code(field.path),
    field.link ? `[${text(field.type)}](#${field.link})` : text(field.type),
    presenceOf(field),
    about.filter(Boolean).join('<br>'),
    notesOf(field).map(note).join('<br>'),
  ];
}

function modelBlocks({ name, anchor, description, rules, fields }: DictionaryModel, isOnly: boolean): string[] {
  const isLinkable = name.toLowerCase().replaceAll(' ', '-') === anchor && !isOnly;
  const isLinked = !isOnly || fields.some(({ link }) => link);
  return [
    `## ${isLinked && !isLinkable ? `<a id="${anchor}"></a>` : ''}${isOnly ? 'Fields' : text(name)}`,
    text(description ?? ''),
    fields.length > 0 ? table(['Field', 'Type', 'Presence', 'Description', 'Rules'], fields.map(rowOf)) : '',
    rules.length > 0 && fields.length > 0 ? 'Rules for the whole record:' : '',
    rules.map((rule) => `- ${text(rule)}`).join('\n'),
  ];
}

export function exportMarkdown(contract: Contract, options: ExportOptions): TextExport {
  const { name, version, description, facts, models, sections, losses } = dictionaryOf(contract, options.name);
  const header = headerLines(contract, losses).join('\n').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const blocks = [
    `<!-- ${header} -->`,
    `# ${text(name)}`,
    text(description ?? ''),
    factList([...(version === undefined ? [] : [{ label: 'Version', value: version }]), ...facts]),
    ...models.flatMap((model) => modelBlocks(model, models.length === 1)),
    ...sections.flatMap((section) => [`## ${text(section.title)}`, factList(section.facts)]),
  ];
  return { text: `${blocks.filter(Boolean).join('\n\n')}\n`, losses };
}
