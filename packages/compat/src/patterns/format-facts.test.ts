import { compilePattern, formats } from '@covenant/model';
import { expect, test } from 'vitest';
import { hasCorpora } from '../../../../testing/corpora.ts';
import { Deadline } from '../deadline.ts';
import { suiteGroups } from '../testing/corpus.ts';
import { findText } from './find-text.ts';
import { formatFacts } from './format-facts.ts';

const suiteTexts = (hasCorpora() ? suiteGroups('draft2020-12', 'optional', 'format') : [])
  .flatMap(({ tests }) => tests.map(({ data }) => data))
  .filter((data) => typeof data === 'string');

function textsMatching(pattern: string, least: number): string[] {
  const found = findText(
    { matching: [pattern], avoiding: [], excluded: [], least, most: least + 40 },
    new Deadline(120_000),
  );
  return typeof found === 'string' ? [] : found;
}

test.each([...formatFacts])(
  'the facts about %s agree with its check',
  (name, { outline, core, within = [], examples = [] }) => {
    const isOfFormat = (text: string, format = name) => formats.get(format)!.check(text);
    const generated = core ? [0, 30, 300].flatMap((least) => textsMatching(core, least)) : [];
    const texts = [...suiteTexts, ...examples, ...generated, formats.get(name)!.example];
    const fitting = texts.filter((text) => isOfFormat(text));

    expect(examples.filter((text) => !isOfFormat(text))).toEqual([]);
    expect(texts.filter((text) => core && compilePattern(core).test(text) && !isOfFormat(text))).toEqual([]);
    expect(fitting.filter((text) => outline && !compilePattern(outline).test(text))).toEqual([]);
    expect(fitting.filter((text) => within.some((wider) => !isOfFormat(text, wider)))).toEqual([]);
  },
);
