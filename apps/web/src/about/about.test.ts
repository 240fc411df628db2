import { parseContract } from '@covenant/model';
import { describe, expect, it } from 'vitest';
import { sectionsOf } from './entries.ts';
import { setEntry } from './set-entry.ts';

const days = ['governance_rules', 'data_retention', 'days'];

describe('an entry about the contract', () => {
  it('gives a bare schema its envelope', () => {
    expect(setEntry(parseContract('type: object # root\n'), { path: ['metadata', 'version'], value: '1.10' })).toBe(
      "schema:\n  type: object # root\nmetadata:\n  version: '1.10'\n",
    );
  });

  it('takes the sections that it leaves empty with it, and no others', () => {
    const text = 'schema: { type: object }\ngovernance_rules:\n  note: kept\n';
    const added = setEntry(parseContract(text), { path: days, value: 30 });
    expect(setEntry(parseContract(added), { path: days, value: undefined })).toBe(text);
    expect(setEntry(parseContract(text), { path: ['governance_rules', 'note'], value: undefined })).toBe(
      'schema: { type: object }\n',
    );
  });
});

describe('the form', () => {
  it("shows the contract's own entries, and does not overwrite one that has another form", () => {
    const sections = sectionsOf({
      ownership: { owner: { name: 'Sales' } },
      governance_rules: { data_retention: 'a year' },
      business_rules: { min_price: 0 },
    });
    expect(sections.slice(1).map(({ entries }) => entries.map(({ label }) => label))).toEqual([
      ['Team', 'Contact', 'Owner: name'],
      ['Access level', 'Data retention'],
      ['Min price'],
    ]);
  });
});
