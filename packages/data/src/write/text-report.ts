import type { FindingGroup, Report } from '../check/report.ts';
import { findingKey } from '../check/tally.ts';
import { formatCount } from '../wording.ts';
import { fieldLabel, headline, inputLabel, placeOf } from './report-wording.ts';

const findingsShown = 50;
const placesShown = 3;

export type Paint = (tone: 'good' | 'bad' | 'warn' | 'faint' | 'strong', text: string) => string;

/** A summary for a terminal: the verdict, then each finding with its first places. */
export function textReport(report: Report, paint: Paint): string {
  const { files, findings, notes } = report;
  const width = Math.max(...findings.map(({ count }) => formatCount(count).length));
  function linesOf({ severity, field, msg, count, first }: FindingGroup): string[] {
    const issues = (severity === 'error' ? report.errors : report.warnings).filter(
      (issue) => findingKey(issue) === findingKey(first),
    );
    const places = [first, ...issues.slice(1, placesShown)].map((issue) => {
      const particular = issue.msg === msg ? '' : issue.msg.replace(msg, '').trim();
      const details = [inputLabel(issue), particular].filter(Boolean).join('  ');
      return paint('faint', `${' '.repeat(width + 4)}${printable(placeOf(issue) + (details ? `: ${details}` : ''))}`);
    });
    const number = paint(severity === 'error' ? 'bad' : 'warn', formatCount(count).padStart(width));
    return [`  ${number}  ${paint('strong', printable(fieldLabel(field)))}  ${printable(msg)}`, ...places];
  }
  function section(title: string, severity: FindingGroup['severity']): string[] {
    const all = findings.filter((finding) => finding.severity === severity);
    const more =
      all.length > findingsShown ? [`  And ${all.length - findingsShown} more kinds: --json lists them.`] : [];
    return all.length === 0 ? [] : ['', title, ...all.slice(0, findingsShown).flatMap(linesOf), ...more];
  }
  const subject = files.length === 1 ? printable(files[0]?.name ?? '') : `${files.length} files`;
  const lines = [
    `${paint(report.ok ? 'good' : 'bad', report.ok ? 'PASS' : 'FAIL')}  ${subject}  ${headline(report)}`,
    ...(files.length > 1 ? files.map((file) => `  ${printable(file.name)}  ${headline(file)}`) : []),
    ...section('Errors', 'error'),
    ...section('Warnings', 'warning'),
    ...(notes.length > 0 ? ['', 'Notes', ...notes.map((note) => `  ${printable(note)}`)] : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** Data must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
