import { type Diagram, linkLooks, type PlacedBox, sizes } from './diagram.ts';

// A file is seen on white pages and slides, whatever the theme that it was made in.
const colours = {
  ink: '#1b1c22',
  muted: '#656773',
  line: '#cfcfd8',
  accent: '#4449c7',
  model: '#eeefff',
  group: '#f4f4f7',
};
const margin = 32;
/** Of the widest likely font at 12 px, in pixels. */
const characterWidth = 6.6;

function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

function fitted(text: string, room: number): string {
  const characters = [...text];
  return escaped(characters.length > room ? `${characters.slice(0, room - 1).join('')}…` : text);
}

function pair(left: string, right: string, y: number, weight: number): string {
  const room = Math.floor((sizes.width - 28) / characterWidth);
  const forRight = Math.min(right.length, Math.max(12, room - left.length));
  const first = `<text x="10" y="${y}" font-weight="${weight}" fill="${colours.ink}">${fitted(left, room - forRight)}</text>`;
  return `${first}<text x="${sizes.width - 10}" y="${y}" text-anchor="end" fill="${colours.muted}">${fitted(right, forRight)}</text>`;
}

function boxSvg({ x, y, height, title, subtitle, isModel, entries, more }: PlacedBox): string {
  const { width, header, line, padding } = sizes;
  const baseline = (index: number): number => header + padding + index * line + 16;
  return [
    `<g transform="translate(${x} ${y})">`,
    `<rect width="${width}" height="${height}" rx="8" fill="#fff"/>`,
    `<rect width="${width}" height="${header}" rx="8" fill="${isModel ? colours.model : colours.group}"/>`,
    `<rect width="${width}" height="${height}" rx="8" fill="none" stroke="${colours.line}"/>`,
    pair(title, subtitle, 20, 600),
    ...entries.map(({ name, type, required, isKey }, index) =>
      pair(required ? `${name} *` : name, isKey ? `key · ${type}` : type, baseline(index), 400),
    ),
    more > 0 ? pair('', `${more} more`, baseline(entries.length), 400) : '',
    '</g>',
  ].join('\n');
}

/** A file that needs no script, style sheet or font of ours. */
export function diagramSvg({ boxes, links }: Diagram, title: string): string {
  const width = Math.max(0, ...boxes.map(({ x }) => x + sizes.width)) + 2 * margin;
  const height = Math.max(0, ...boxes.map((box) => box.y + box.height)) + 2 * margin;
  const lines = links.map(({ kind, line, arrow }) => {
    const [colour, { dashes = 'none' }] = [kind === 'nests' ? colours.muted : colours.accent, linkLooks[kind]];
    return `<path d="${line}" fill="none" stroke="${colour}" stroke-dasharray="${dashes}"/><path d="${arrow}" fill="${colour}"/>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-margin} ${-margin} ${width} ${height}" font-family="Inter, system-ui, sans-serif" font-size="12">`,
    `<title>${escaped(title)}</title>`,
    `<rect x="${-margin}" y="${-margin}" width="${width}" height="${height}" fill="#fff"/>`,
    ...lines,
    ...boxes.map(boxSvg),
    '</svg>\n',
  ].join('\n');
}
