import { stringifyJson } from '@covenant/contract';
import type { Change, Diff, Direction, DirectionName } from '../diff-result.ts';
import { brokenDirections, type Policy } from '../versions/policy.ts';
import { changeLabels, exampleCaptions, verdictLabels, verdictSentences } from './verdict-words.ts';

export interface MarkdownOptions {
  /** What to call the two sides: file names or version numbers. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  /** Adds whether the change meets this policy. */
  readonly policy?: Policy | undefined;
}

export interface ChangelogEntry {
  readonly version: string;
  /** ISO 8601. */
  readonly date: string;
  readonly author?: string | null | undefined;
  readonly note?: string | null | undefined;
  /** Why a breaking change was made. */
  readonly reason?: string | null | undefined;
  readonly deprecated?: boolean | undefined;
  /** Against the version before. The first has none. */
  readonly diff?: Diff | null | undefined;
}

const directionNames = ['backward', 'forward'] as const;

/** A comparison as a comment for a pull request. */
export function diffToMarkdown(diff: Diff, { before, after, policy }: MarkdownOptions = {}): string {
  const sides = before && after ? `: ${plain(before)} → ${plain(after)}` : '';
  const standing =
    policy && policy !== 'none'
      ? ` It ${brokenDirections(diff, policy).length > 0 ? '**does not meet**' : 'meets'} the ${policy} policy.`
      : '';
  const verdicts = directionNames.map((name) => {
    const { verdict } = diff[name];
    return `| ${name} | **${verdictLabels[verdict]}** | ${verdictSentences[name][verdict]} |`;
  });
  return paragraphs([
    `## Contract changes${sides}`,
    (diff.bump === 'none' ? 'Nothing has changed in meaning or wording.' : `This is a **${diff.bump}** change.`) +
      standing,
    ['| Direction | Verdict | Meaning |', '|---|---|---|', ...verdicts].join('\n'),
    changeList(diff.changes),
    ...directionNames.flatMap((name) => evidence(name, diff[name])),
  ]);
}

/** `entries` are newest first. */
export function changelogToMarkdown(name: string, entries: readonly ChangelogEntry[]): string {
  const sections = entries.flatMap(({ version, date, author, note, reason, deprecated, diff }) => [
    `## ${plain(version)} (${[date.slice(0, 10), author && plain(author), deprecated && 'deprecated'].filter(Boolean).join(', ')})`,
    plain(note ?? ''),
    diff ? directionNames.map((side) => `**${verdictLabels[diff[side].verdict]}** ${side}.`).join(' ') : '',
    reason ? `Reason: ${plain(reason)}` : '',
    changeList(diff?.changes ?? []),
  ]);
  return paragraphs([`# Changelog of ${plain(name)}`, ...sections]);
}

function paragraphs(blocks: readonly string[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function changeList(changes: readonly Change[]): string {
  return changes.map(({ direction, msg }) => `- **${changeLabels[direction]}:** ${plain(msg)}`).join('\n');
}

function evidence(name: DirectionName, { verdict, example, path, reason }: Direction): string[] {
  const cause = plain([path, reason].filter(Boolean).join(': '));
  if (verdict === 'unknown') return [`### Why ${name} is unknown`, cause];
  if (example === undefined) return [];
  // No line of indented JSON can start with a backtick, so nothing in the example can close the fence.
  return [`### ${exampleCaptions[name]}`, `\`\`\`json\n${stringifyJson(example, 2)}\n\`\`\``, cause];
}

/** Users' text on one line, with nothing left that Markdown would act on or that would mention someone. */
function plain(text: string): string {
  return text
    .trim()
    .replaceAll(/\s+/g, ' ')
    .replaceAll(/[\\`*[\]<>|~&#$]|(?<![a-z\d])_|_(?![a-z\d])|^[-+=]|(?<=^\d+)[.)](?= )/gi, '\\$&')
    .replaceAll(/(?<![a-z\d])@/gi, '@<!-- -->');
}
