// Lays out HTML and reads the result back with MuPDF. Places are CSS pixels from the top left of the page.
import { fromHtml, type HtmlOptions } from 'platen-pdf/html';
import { colorAt, mupdf, withMupdf } from '../judges/index.js';

export interface Word {
  text: string;
  page: number;
  x: number;
  right: number;
  /** The baseline. */
  y: number;
}

/** A page of 400 by 300 pixels without margins, in a font whose letters are 6 pixels wide. */
export const PLAIN =
  '<!doctype html><style>@page{size:400px 300px;margin:0}body{margin:0;font:10px/20px Courier}p{margin:0}</style>';
/** How far the baseline lies below the top of a plain line. */
export const BASELINE = 12;

const pixels = (points: number) => Math.round((points / 0.75) * 10) / 10;

export function wordsOf(pdf: Uint8Array) {
  return withMupdf(pdf, (doc) => {
    const words: Word[] = [];
    for (let page = 0; page < doc.countPages(); page++) {
      let word: Word | undefined;
      doc
        .loadPage(page)
        .toStructuredText('')
        .walk({
          beginLine() {
            word = undefined;
          },
          onChar(character, origin, _font, _size, quad) {
            if (/\s/.test(character)) word = undefined;
            else {
              word ??= words[words.push({ text: '', page, x: pixels(origin[0]), y: pixels(origin[1]), right: 0 }) - 1];
              word.text += character;
              word.right = pixels(quad[2]);
            }
          },
        });
    }
    return words;
  });
}

export async function render(html: string | Uint8Array, options?: HtmlOptions) {
  const doc = await fromHtml(html, options);
  const pdf = await doc.save();
  const words = await wordsOf(pdf);
  const word = (text: string) => {
    const found = words.find((it) => it.text === text);
    if (!found) throw new Error(`no word "${text}" among ${words.map((it) => it.text).slice(0, 40)}`);
    return found;
  };
  return {
    doc,
    pdf,
    words,
    word,
    /** The left edge of a word and the top of its plain line. */
    at: (text: string) => [word(text).x, Math.round((word(text).y - BASELINE) * 10) / 10],
    pages: doc.pages.map((_, page) =>
      words
        .filter((it) => it.page === page)
        .map((it) => it.text)
        .join(' '),
    ),
    warnings: doc.warnings.map(({ message }) => message).join('\n'),
    async color(x: number, y: number, page = 0) {
      return colorAt(
        await mupdf.render(pdf, { page, scale: 4 / 3 }),
        (x + 0.5) * 0.75,
        doc.pages[page].height - (y + 0.5) * 0.75,
      );
    },
  };
}

export const plain = (html: string, options?: HtmlOptions) => render(PLAIN + html, options);

export function numbered(count: number, make: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => make(index)).join('');
}
