import { expect, test } from 'vitest';
import type { Bump, Verdict } from '../diff-result.ts';
import { checkPolicy, type Policy, proposeVersion } from './policy.ts';

function diff(backward: Verdict, forward: Verdict, bump: Bump = 'minor') {
  return { backward: { verdict: backward }, forward: { verdict: forward }, bump };
}

test.each<[Policy, Verdict, Verdict, string, string, string | undefined]>([
  ['backward', 'compatible', 'breaking', '1.10.0', '', undefined],
  ['backward', 'conditional', 'compatible', '1.9.1', '', undefined],
  ['backward', 'breaking', 'compatible', '1.10.0', 'Agreed', 'major_required'],
  ['backward', 'unknown', 'compatible', '2.0.0', ' ', 'reason_required'],
  ['backward', 'breaking', 'compatible', '2.0.0', 'Agreed', undefined],
  ['forward', 'breaking', 'compatible', '1.10.0', '', undefined],
  ['forward', 'compatible', 'breaking', '1.10.0', '', 'major_required'],
  ['full', 'compatible', 'unknown', '1.10.0', '', 'major_required'],
  ['none', 'breaking', 'breaking', '1.9.1', '', undefined],
  ['none', 'compatible', 'compatible', '1.9.0', '', 'version_not_higher'],
  ['none', 'compatible', 'compatible', '2.0', '', 'version_invalid'],
  ['none', 'compatible', 'compatible', '2.0.0-beta', '', 'version_invalid'],
])(
  '%s policy, %s and %s, from 1.9.0 to %s with the reason "%s": %s',
  (policy, backward, forward, version, reason, code) => {
    expect(checkPolicy({ policy, latest: '1.9.0', version, reason, diff: diff(backward, forward) })?.code).toBe(code);
  },
);

test('a comparison that is missing counts as unknown', () => {
  expect(checkPolicy({ policy: 'backward', latest: '1.0.0', version: '1.0.1', diff: undefined })?.minimum).toBe(
    '2.0.0',
  );
});

test('the proposed number follows the change and the policy, or the text where that is higher', () => {
  const request = { policy: 'backward', latest: '1.2.3', diff: diff('compatible', 'breaking') } as const;
  expect(proposeVersion(request)).toBe('1.3.0');
  expect(proposeVersion({ ...request, policy: 'full' })).toBe('2.0.0');
  expect(proposeVersion({ ...request, diff: diff('compatible', 'compatible', 'none') })).toBe('1.2.4');
  expect(proposeVersion({ ...request, declared: '1.5.0' })).toBe('1.5.0');
  expect(proposeVersion({ ...request, declared: '1.2.3' })).toBe('1.3.0');
  expect(proposeVersion({ ...request, latest: undefined, declared: 'one' })).toBe('1.0.0');
});
