import { diffIndices } from 'node-diff3';

export interface Merge {
  /** With conflicts, both sides of each are in the text, between markers as Git writes them. */
  readonly text: string;
  readonly conflicts: number;
}

/** Lines `start` to `end` of the base, replaced. */
interface Edit {
  readonly side: 'mine' | 'theirs';
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

/**
 * Merges two edited copies of one text, line by line. Unlike Git it merges edits to neighbouring lines, since
 * a contract often has one field on each. The result has the line ends of `mine`.
 */
export function mergeLines(base: string, mine: string, theirs: string, keepsBothInsertions = false): Merge {
  const baseLines = linesOf(base);
  const edits = [...editsOf(baseLines, mine, 'mine'), ...editsOf(baseLines, theirs, 'theirs')];
  edits.sort((left, right) => left.start - right.start || left.end - right.end);

  const pieces: (readonly string[])[] = [];
  let conflicts = 0;
  let position = 0;
  for (const { start, end, members } of overlappingGroups(edits)) {
    const ours = applied(baseLines, start, end, members, 'mine');
    const others = applied(baseLines, start, end, members, 'theirs');
    pieces.push(baseLines.slice(position, start));
    position = end;
    if (members.length === 1) pieces.push(members[0]?.lines ?? []);
    else if (ours.join('\n') === others.join('\n')) pieces.push(ours);
    else if (keepsBothInsertions && start === end) pieces.push(others, ours);
    else {
      conflicts++;
      pieces.push(['<<<<<<< yours'], ours, ['======='], others, ['>>>>>>> theirs']);
    }
  }
  pieces.push(baseLines.slice(position));
  return { text: pieces.flat().join(mine.includes('\r\n') ? '\r\n' : '\n'), conflicts };
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

function editsOf(base: string[], text: string, side: Edit['side']): Edit[] {
  // The difference is quadratic in repeated lines, so the ends that are the same are left out of it.
  const lines = linesOf(text);
  const shortest = Math.min(base.length, lines.length);
  let head = 0;
  while (head < shortest && base[head] === lines[head]) head++;
  let tail = 0;
  while (tail < shortest - head && base.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  return diffIndices(base.slice(head, base.length - tail), lines.slice(head, lines.length - tail)).map(
    ({ buffer1: [offset, length], buffer2Content }) => ({
      side,
      start: head + offset,
      end: head + offset + length,
      lines: buffer2Content,
    }),
  );
}

interface Group {
  start: number;
  end: number;
  readonly members: Edit[];
}

function overlappingGroups(edits: readonly Edit[]): Group[] {
  const groups: Group[] = [];
  for (const edit of edits) {
    const group = groups.at(-1);
    if (group && (edit.start < group.end || (edit.start === group.end && touches(group, edit)))) {
      group.end = Math.max(group.end, edit.end);
      group.members.push(edit);
    } else groups.push({ start: edit.start, end: edit.end, members: [edit] });
  }
  return groups;
}

/** Lines inserted beside removed ones would end up under another key, and two insertions have no known order. */
function touches({ members }: Group, edit: Edit): boolean {
  const previous = members.at(-1);
  if (!previous || previous.side === edit.side) return false;
  const inserts = [previous, edit].filter(({ start, end }) => start === end);
  const removes = [previous, edit].some(({ start, end, lines }) => lines.length < end - start);
  return inserts.length === 2 || (inserts.length === 1 && removes);
}

function applied(base: string[], start: number, end: number, edits: Edit[], side: Edit['side']): string[] {
  const pieces: (readonly string[])[] = [];
  let position = start;
  for (const edit of edits.filter((candidate) => candidate.side === side)) {
    pieces.push(base.slice(position, edit.start), edit.lines);
    position = edit.end;
  }
  return [...pieces.flat(), ...base.slice(position, end)];
}
