import type { FindingGroup, Report } from '../check/report.ts';
import { findingKey } from '../check/tally.ts';
import { counted } from '../wording.ts';
import { type Markup, markup } from './markup.ts';
import { fieldLabel, headline, inputLabel, placeOf } from './report-wording.ts';

const placesListed = 20;

/** One failed test for each finding, or one passed test where there is none. */
export function junitReport(report: Report, contractName: string): string {
  const failures = report.findings.filter(({ severity }) => severity === 'error');
  function testOf({ field, type, msg, count, first }: FindingGroup): Markup {
    const places = [
      first,
      ...report.errors.filter((error) => findingKey(error) === findingKey(first)).slice(1, placesListed),
    ];
    const details = places.map((issue) => `${placeOf(issue)}: ${issue.msg} ${inputLabel(issue)}`.trim()).join('\n');
    return markup`    <testcase classname="${contractName}" name="${fieldLabel(field)}: ${type}">
      <failure type="${type}" message="${msg} (${counted(count, 'row')})">${details}</failure>
    </testcase>`;
  }
  const tests =
    failures.length > 0
      ? failures.map(testOf)
      : [markup`    <testcase classname="${contractName}" name="every row is valid"/>`];
  const warnings = report.warnings
    .slice(0, placesListed)
    .map((issue) => `Warning at ${placeOf(issue)}: ${fieldLabel(issue.loc)}: ${issue.msg}`);
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="covenant validate" tests="${tests.length}" failures="${failures.length}">
  <testsuite name="${report.files.map(({ name }) => name).join(', ')}" tests="${tests.length}" failures="${failures.length}" errors="0">
${tests}
    <system-out>${[headline(report), ...report.notes, ...warnings].join('\n')}</system-out>
  </testsuite>
</testsuites>
`.text;
}
