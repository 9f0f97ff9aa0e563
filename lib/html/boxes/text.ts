// Text as its style changes it: case, small capitals and first letters.
import { fontOf, restyled, type Style } from '../style/style.js';
import { type Box, isBlank, textBox } from './box.js';

const SMALL_CAPS_SCALE = 0.7;
const FIRST_LETTER = /^[\s\p{P}]*[\p{L}\p{N}\p{S}]\p{M}*[\p{Pe}\p{Pf}\p{Po}]*/u;
const smallStyles = /* @__PURE__ */ new WeakMap<Style, Style>();

function transform(text: string, { textTransform, lang }: Style): string {
  // These languages change case by rules of their own.
  const locale = /^(tr|az|el|lt)\b/.exec(lang)?.[0] ?? 'en';
  if (textTransform === 'uppercase') return text.toLocaleUpperCase(locale);
  if (textTransform === 'lowercase') return text.toLocaleLowerCase(locale);
  return text.replace(/(?<![\p{L}\p{N}\p{M}'’])\p{Ll}/gu, (letter) => letter.toLocaleUpperCase(locale));
}

export function addText(boxes: Box[], written: string, style: Style): void {
  if (!written) return;
  const text = style.textTransform === 'none' ? written : transform(written, style);
  const font = fontOf(style);
  if (!font.fakesSmallCaps) {
    boxes.push(textBox(text, style));
    return;
  }
  const small = smallStyles.get(style) ?? restyled(style, { fontSize: style.fontSize * SMALL_CAPS_SCALE });
  smallStyles.set(style, small);
  const parts = text.split(style.fontVariantCaps.includes('all-small-caps') ? /(\p{L}+)/u : /(\p{Ll}+)/u);
  for (const [i, part] of parts.entries())
    if (part) boxes.push(i % 2 ? textBox(part.toUpperCase(), small) : textBox(part, style));
}

/** Takes the first letter out of `boxes`, and puts what `wrap` makes of it in its place. Says whether the search is over. */
export function replaceFirstLetter(boxes: Box[], wrap: (letter: string, parent: Style) => Box): boolean {
  for (const [i, box] of boxes.entries()) {
    if (!box.isInFlow || isBlank(box)) continue;
    if (box.kind === 'text') {
      const [letter] = FIRST_LETTER.exec(box.text) ?? [];
      if (letter)
        boxes.splice(i, 1, wrap(letter.trimStart(), box.style), textBox(box.text.slice(letter.length), box.style));
      return true;
    }
    const isOpen = box.kind === 'inline' || (box.kind === 'block' && box.level === 'block');
    if (!isOpen || replaceFirstLetter(box.children, wrap)) return true;
  }
  return false;
}
