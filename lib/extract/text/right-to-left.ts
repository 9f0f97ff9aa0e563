// Pages hold text in the order it is seen. This undoes what UAX 9 did, as far as that can be told.
import { reorder } from '../../text/run.js';
import type { TracedText } from './piece.js';

export const RIGHT_TO_LEFT: RegExp =
  /(?![\p{N}\u066b\u066c])[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const BRACKETS = '()[]{}';
/** A mark cannot start a ligature, nor can an Arabic letter that never joins the next. */
const BACKWARDS: RegExp = /^(\p{M}|هلل|(?!الله|ريال)[آأإاةدذرزو]\p{L})/u;

interface Character {
  text: string;
  offset: number;
  /** Left to right, right to left, number or neutral. */
  kind: 'L' | 'R' | 'D' | 'N';
  level: number;
}

function charactersOf(text: string): Character[] {
  return [...text.matchAll(/([$€£#]?\p{Nd}+(?:[.,:/\u066b\u066c-]\p{Nd}+)*%?)|./gsu)].map(
    ({ 0: text, 1: number, index }) => {
      const kind = number ? 'D' : RIGHT_TO_LEFT.test(text) ? 'R' : /\p{L}/u.test(text) ? 'L' : 'N';
      return { text, offset: index, kind, level: 0 };
    },
  );
}

function isMostlyRightToLeft(characters: Character[]): boolean {
  const letters = characters.filter(({ kind }) => kind === 'L' || kind === 'R');
  if (letters[0]?.kind === letters.at(-1)?.kind) return letters[0]?.kind === 'R';
  return letters.filter(({ kind }) => kind === 'R').length * 2 >= letters.length;
}

/** Whether a line, in either order, reads from the right. */
export function readsFromRight(text: string): boolean {
  return RIGHT_TO_LEFT.test(text) && isMostlyRightToLeft(charactersOf(text));
}

function setLevels(characters: Character[]): void {
  const base = isMostlyRightToLeft(characters) ? 'R' : 'L';
  const other = base === 'R' ? 'L' : 'R';
  // A stretch of the other direction runs from a letter to its last letter or number before one of the line's own.
  let open = -1;
  for (const [i, character] of characters.entries()) {
    if (character.kind === base) open = -1;
    character.level = base === 'R' ? (character.kind === 'D' ? 2 : 1) : 0;
    if (character.kind !== other && !(character.kind === 'D' && open >= 0 && base === 'R')) continue;
    for (let at = open < 0 ? i : open + 1; at <= i; at++) {
      characters[at].level = other === 'L' || characters[at].kind === 'D' ? 2 : 1;
    }
    open = i;
  }
}

/** Some producers give a mirrored bracket the text it looks like, which shows in pairs that start by closing. */
function unmirror(characters: Character[]): void {
  const brackets = characters.filter(({ text, level }) => level === 1 && BRACKETS.includes(text));
  const closes = (bracket: Character | undefined): boolean => BRACKETS.indexOf(bracket?.text ?? '(') % 2 === 1;
  if (!closes(brackets[0]) || closes(brackets.at(-1))) return;
  for (const bracket of brackets) bracket.text = BRACKETS[BRACKETS.indexOf(bracket.text) ^ 1];
}

/** Turns a line from the order it is seen in to the order it is read in, or back. */
export function turned({ text, clusters }: TracedText, mendBrackets = true): TracedText {
  const characters = charactersOf(text);
  setLevels(characters);
  reorder(characters);
  if (mendBrackets) unmirror(characters);
  return {
    text: characters.map((character) => character.text).join(''),
    clusters: characters.flatMap(({ offset, text: { length } }) => clusters.slice(offset, offset + length)),
  };
}

/** Text in the order it is seen. */
export function asSeen(text: string): string {
  return RIGHT_TO_LEFT.test(text) ? turned({ text, clusters: [] }, false).text : text;
}

/** Like `asSeen` for the text of one glyph, which some producers have turned already. */
export function ligatureAsSeen(text: string): string {
  return BACKWARDS.test(text) ? text : asSeen(text);
}
