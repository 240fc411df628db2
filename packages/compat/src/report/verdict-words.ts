import type { ChangeDirection, DirectionName, Verdict } from '../diff-result.ts';

export const verdictLabels: Readonly<Record<Verdict, string>> = {
  compatible: 'Compatible',
  conditional: 'Conditional',
  breaking: 'Breaking',
  unknown: 'Unknown',
};

export const changeLabels: Readonly<Record<ChangeDirection, string>> = {
  stricter: 'Stricter',
  looser: 'Looser',
  both: 'Different',
  output: 'Output',
  wording: 'Wording',
  neutral: 'Equivalent',
};

/** What a verdict means for the people on either side of the data. */
export const verdictSentences: Readonly<Record<DirectionName, Readonly<Record<Verdict, string>>>> = {
  backward: {
    compatible: 'Every record that passed before still passes.',
    conditional:
      'Records that passed before still pass, unless they carry a field that the old version never declared.',
    breaking: 'Some records that passed before now fail, so whoever sends this data is affected.',
    unknown: 'It could not be proved that every record that passed before still passes.',
  },
  forward: {
    compatible: 'Every record that passes now also passes the old version.',
    conditional: 'New records pass the old version, unless they carry a field that the new version does not declare.',
    breaking: 'Some records that pass now fail the old version, so whoever still reads with it is affected.',
    unknown: 'It could not be proved that every record that passes now also passes the old version.',
  },
};

export const exampleCaptions: Readonly<Record<DirectionName, string>> = {
  backward: 'Passed before, fails now',
  forward: 'Passes now, fails the old version',
};
