/** The accented letters of each language. A word that mixes two alphabets was probably decoded wrongly. */
const alphabets = [
  'àâæçéèêëîïôœùûüÿ', // French
  'äöüßéå', // German, Swedish, Finnish
  'áéíóúüñ', // Spanish
  'áâãàçéêíóôõú', // Portuguese
  'æøåé', // Danish, Norwegian
  'ąćęłńóśźż', // Polish
  'áäčďéěíľĺňóôŕřšťúůýž', // Czech, Slovak
  'áéíóöőúüű', // Hungarian
  'ăâîşţ', // Romanian
  'čćđšž', // Croatian, Slovene
  'çğıİöşüâî', // Turkish
].map((letters) => new RegExp(`^[a-z${letters}]*$`, 'iu'));
const italian = /^[a-z]*[àèéìòù]$/i;
const icelandic = /^[a-záðéíóúýþæö]*$/i;

/** In order of likelihood. */
const latinPages = ['windows-1252', 'windows-1250', 'windows-1254', 'macintosh'];

/** What Latin text does not have: controls, loose accents, symbols or accented capitals inside words, long runs. */
const oddity =
  /[\x80-\x9f\uf8ffˇ˘-˝]|\p{L}[¡-©«-¬®-±³¶¸¹¼-¿×÷†‡‰ˆ˜ƒ‚„‹›•™⁄∂-◊]\p{L}|[¹³¥£¯]\p{Ll}{2}|\p{Ll}(?![A-Z])\p{Lu}|\p{L}(?![A-Z])\p{Lu}\p{Ll}|[¡-˿]{5}/u;
/** In Polish `ź` follows a vowel or `d`. After other letters it is a Mac's `ü`. */
const strayZ = /[bcf-hj-np-tv-z]ź/i;

const scripts: readonly (readonly [string, RegExp])[] = [
  ['windows-1251', /(?<!\p{L})(?:[А-ЯЁЄІЇҐ]?[а-яёєіїґ]+|[А-ЯЁЄІЇҐ]+)(?!\p{L})|[«»№–—]/gu],
  ['windows-1253', /(?<!\p{L})(?:[Ά-Ϋ]?[ά-ώ]+|[Ά-Ϋ]+)(?!\p{L})|[«»€]/gu],
  ['shift_jis', /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g],
  ['gbk', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['big5', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['euc-kr', /[\uac00-\ud7af]/g],
];
const supersets: Readonly<Record<string, string>> = { 'iso-8859-7': 'windows-1253', gb18030: 'gbk' };

/** The code page in which these words read as a language, if one does. chardet alone needs whole sentences. */
export async function likeliestPage(words: readonly Uint8Array[]): Promise<string | undefined> {
  const sample = Uint8Array.from(words.flatMap((word) => [...word, 0x20]));
  const unmixed = words.filter((word) => word.filter((byte) => byte >= 0x80).length >= Math.max(2, word.length * 0.7));
  // Other scripts have whole words of high bytes, where Latin has one here and there.
  const [latin] = (unmixed.length * 2 > words.length ? [] : latinPages)
    .map((page) => ({ page, ...judgeLatin(decodeAs(page, sample)) }))
    .filter(({ odd }) => odd <= words.length / 10)
    // Western files mix languages freely. Between the other pages, the one that needs fewer languages wins.
    .sort(
      (left, right) =>
        left.cost - right.cost ||
        Number(right.page === latinPages[0]) - Number(left.page === latinPages[0]) ||
        right.inOneLanguage - left.inOneLanguage,
    );
  if (latin) return latin.page;

  const fitting = scripts
    .filter(([page, letters]) => shareOf(letters, decodeAs(page, sample)) > 0.9)
    .map(([page]) => page);
  if (fitting.length < 2) return fitting[0];
  const { analyse } = await import('chardet');
  return analyse(sample)
    .filter(({ confidence }) => confidence > 10)
    .map(({ name }) => supersets[name.toLowerCase()] ?? name.toLowerCase())
    .find((name) => fitting.includes(name));
}

export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function judgeLatin(text: string | undefined): { odd: number; cost: number; inOneLanguage: number } {
  if (text === undefined) return { odd: Number.POSITIVE_INFINITY, cost: 0, inOneLanguage: 0 };
  const odd = text.split(' ').filter((word) => oddity.test(word) || strayZ.test(word)).length;
  const words: readonly string[] = text.match(/[^\P{L}ªºµ]+/gu) ?? [];
  const inOneLanguage = Math.max(...alphabets.map((each) => words.filter((word) => each.test(word)).length));
  const misfits = words.filter((word) => !italian.test(word) && !alphabets.some((each) => each.test(word)));
  // Turkish, misread, looks Icelandic, and is the commoner by far.
  return { odd, inOneLanguage, cost: misfits.reduce((cost, word) => cost + (icelandic.test(word) ? 0.4 : 1), odd * 2) };
}

function shareOf(letters: RegExp, text: string | undefined): number {
  return text === undefined ? 0 : (text.match(letters)?.join('').length ?? 0) / text.replace(/[ -~]/g, '').length;
}
