// Text as a search compares it. A word matches any part of a word, and a number only a whole number.

/** Around each number, so that "7" is found in "7T" but not in "1.7" or "17". Users' text cannot hold them. */
const [OPEN, CLOSE] = ['\u0002', '\u0003'];

const marked = (number: string): string => `${OPEN}${number}${CLOSE}`;

/** "1,5" is "1.5". Several separators make a date or a version, whose parts stand alone. */
function markedNumbers(digits: string): string {
  const parts = digits.split(/[.,]/);
  return parts.length <= 2 ? marked(parts.join('.')) : parts.map(marked).join('.');
}

/** Without case or accents, so that "muller" finds "Müller", and with "7 T" the same as "7T". */
function fold(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll(OPEN, '').replaceAll(CLOSE, '');
  return plain.toLowerCase().replace(/(\d+(?:[.,]\d+)*) */g, (_, digits: string) => markedNumbers(digits));
}

export function searchTextOf(...texts: string[]): string {
  return fold(texts.join('\n'));
}

/** Each word as typed and as it is looked for. A separator after a number is one that is still being typed. */
export function searchWords(search = ''): { typed: string; folded: string }[] {
  return (search.match(/\S+/g) ?? []).map((typed) => ({ typed, folded: fold(typed.replace(/(?<=\d)[.,]$/, '')) }));
}
