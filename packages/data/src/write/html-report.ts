import type { FindingGroup, Report, RowIssue } from '../check/report.ts';
import { counted, formatCount } from '../wording.ts';
import { Markup, markup } from './markup.ts';
import { fieldLabel, headline, inputLabel, placeOf, samplesLabel } from './report-wording.ts';

const style = new Markup(`
:root { color-scheme: light dark; --line: #8883; --muted: light-dark(#5b6070, #a5aab8); --good: light-dark(#147a45, #5fd394); --bad: light-dark(#b8232f, #ff8d94); }
body { font: 14px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2.5rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; margin: 0; overflow-wrap: anywhere; } h2 { font-size: 1rem; margin: 2rem 0 .5rem; }
p { margin: .25rem 0; } .muted, th { color: var(--muted); }
.verdict { font-size: 1.1rem; font-weight: 600; margin-top: 1.25rem; } .good { color: var(--good); } .bad { color: var(--bad); }
.bar { height: 8px; border-radius: 4px; background: var(--bad); overflow: hidden; margin: .5rem 0; } .bar div { height: 100%; background: var(--good); }
table { width: 100%; border-collapse: collapse; } th { font-weight: 500; font-size: 12px; }
th, td { text-align: left; vertical-align: top; padding: .4rem 1rem .4rem 0; border-bottom: 1px solid var(--line); }
.count { text-align: right; font-variant-numeric: tabular-nums; } .place { white-space: nowrap; }
code { font: 12.5px ui-monospace, monospace; overflow-wrap: break-word; } ul { padding-left: 1.2rem; margin: 0; }`);

/** One file with no script and no outside resource, to send to whoever supplied the data. */
export function htmlReport(
  report: Report,
  contract: { readonly name: string; readonly version: string | undefined },
): string {
  const files = report.files.map(({ name }) => name).join(', ') || 'Data';
  const share = report.rows > 0 ? (report.valid / report.rows) * 100 : Number(report.ok) * 100;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${files}: data check</title>
<style>${style}</style>
</head>
<body>
<main>
<h1>${files}</h1>
<p class="muted">Checked against the contract ${contract.name}${contract.version ? `, version ${contract.version}` : ''}</p>
<p class="verdict ${report.ok ? 'good' : 'bad'}">${report.ok ? '✓ Meets the contract' : '✗ Does not meet the contract'}</p>
<div class="bar"><div style="width: ${share.toFixed(2)}%"></div></div>
<p>${headline(report)}</p>
${report.findings.length > 0 ? findingsTable(report.findings) : ''}
${report.notes.length > 0 ? markup`<h2>How the data was read</h2><ul>${report.notes.map((note) => markup`<li>${note}</li>`)}</ul>` : ''}
${issuesTable('error', report.errors, report.errorCount)}
${issuesTable('warning', report.warnings, report.warningCount)}
</main>
</body>
</html>
`.text;
}

function findingsTable(findings: readonly FindingGroup[]): Markup {
  const rows = findings.map(
    (finding) =>
      markup`<tr><td class="count">${formatCount(finding.count)}</td><td><code>${fieldLabel(finding.field)}</code></td><td>${finding.severity === 'warning' ? 'Warning: ' : ''}${finding.msg}</td><td><code>${samplesLabel(finding)}</code></td></tr>`,
  );
  return markup`<h2>What to mend</h2>
<table><tr><th class="count">Count</th><th>Field</th><th>Rule</th><th>Values found</th></tr>
${rows}
</table>`;
}

function issuesTable(noun: string, issues: readonly RowIssue[], count: number): Markup | '' {
  if (issues.length === 0) return '';
  const rows = issues.map(
    (issue) =>
      markup`<tr><td class="place">${placeOf(issue)}</td><td><code>${fieldLabel(issue.loc)}</code></td><td><code>${inputLabel(issue)}</code></td><td>${issue.msg}</td></tr>`,
  );
  return markup`<h2>${issues.length < count ? `The first ${formatCount(issues.length)} of ` : ''}${counted(count, noun)}</h2>
<table><tr><th>Where</th><th>Field</th><th>Value</th><th>Fault</th></tr>
${rows}
</table>`;
}
