import { type JsonValue, stringifyJson } from '@covenant/contract';
import type { Diff, Direction, DirectionName } from '../diff-result.ts';
import { changeLabels, exampleCaptions, verdictSentences } from './verdict-words.ts';

const widestExample = 100;
const longestText = 80;

/** An example for people to read: on one line where it fits, and with very long texts cut short. */
export function exampleText(example: JsonValue): string {
  const line = stringifyJson(example);
  const text = line.length <= widestExample ? line : stringifyJson(example, 2);
  return text.replaceAll(/"(?:[^"\\]|\\.)*"/g, (quoted) => {
    const letters = [...String(JSON.parse(quoted))];
    if (letters.length <= longestText) return quoted;
    return `${JSON.stringify(`${letters.slice(0, longestText / 2).join('')}…`)} (${letters.length} characters)`;
  });
}

/** A comparison for a terminal. */
export function diffToText(diff: Diff): string {
  const changes = diff.changes.map(
    ({ direction, msg }) => `${changeLabels[direction].toLowerCase().padEnd(11)}${printable(msg)}`,
  );
  const blocks = [
    changes.join('\n') || 'No changes.',
    directionText('backward', diff.backward),
    directionText('forward', diff.forward),
    `bump: ${diff.bump}`,
  ];
  return `${blocks.join('\n\n')}\n`;
}

function directionText(name: DirectionName, { verdict, example, path, reason }: Direction): string {
  const details = [
    verdictSentences[name][verdict],
    ...(example === undefined
      ? []
      : [
          `${exampleCaptions[name]}:`,
          ...exampleText(example)
            .split('\n')
            .map((line) => `  ${line}`),
        ]),
    ...(reason ? [[path, reason].filter(Boolean).join(': ')] : []),
  ];
  return [`${name}: ${verdict}`, ...details.map((line) => `  ${printable(line)}`)].join('\n');
}

/** A field's name must not be able to move the cursor or start a line of its own. */
function printable(text: string): string {
  return text.replaceAll(/\p{Cc}/gu, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
