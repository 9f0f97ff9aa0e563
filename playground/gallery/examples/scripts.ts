import type { DocumentJson, Op } from 'platen-pdf';
import { FONTS, rect, rule, text } from './ops.js';

const [INK, VIOLET, GREY, LINE] = ['#1f1a33', '#5b3df5', '#6c6783', '#e2dff0'];

const GREETINGS: [language: string, note: string, greeting: string, fonts: string[]][] = [
  ['Arabic', 'Joined, from right to left', 'مرحبًا بالعالم', ['arabic']],
  ['Hindi', 'Conjuncts and moved vowels', 'नमस्ते दुनिया', ['devanagari']],
  ['Hebrew', 'Vowel points', 'שָׁלוֹם עוֹלָם', ['hebrew']],
  ['Thai', 'Stacked marks', 'สวัสดีชาวโลก', ['thai']],
  ['Japanese', 'From a variable font', 'こんにちは、せかい', ['japanese']],
  ['Greek', 'Accents', 'Γεια σου κόσμε', ['greek', 'body']],
  ['Ukrainian', 'Cyrillic', 'Привіт, світе', ['cyrillic', 'body']],
  ['Polish', 'Two fonts in one word', 'Cześć, świecie', ['body', 'extended']],
];

function row([language, note, greeting, fonts]: (typeof GREETINGS)[number], index: number): Op[] {
  const y = 600 - index * 58;
  return [
    text(greeting, 539, y, { font: fonts, size: 26, color: index % 2 ? VIOLET : INK, align: 'right' }),
    text([{ text: `${language}\n`, font: 'bold', size: 11, color: INK }, note], 56, y + 13, {
      font: 'body',
      size: 9,
      lineHeight: 14,
      color: GREY,
    }),
    rule(56, y - 20, 483, LINE),
  ];
}

export const source: DocumentJson = {
  metadata: { info: { title: 'Hello, world' } },
  resources: {
    fonts: {
      ...FONTS,
      extended: 'Inter-LatinExtended.woff',
      greek: 'Inter-Greek.woff',
      cyrillic: 'Inter-Cyrillic.woff',
      arabic: 'NotoSansArabic.ttf',
      devanagari: 'NotoSansDevanagari.ttf',
      hebrew: 'NotoSansHebrew.ttf',
      thai: 'NotoSansThai.ttf',
      japanese: { file: 'NotoSansJP-Kana.woff2', axes: { wght: 400 } },
    },
  },
  pages: [
    {
      size: 'a4',
      ops: [
        rect(0, 664, 596, 178, { fill: VIOLET }),
        text('Hello, world', 56, 738, { font: 'display', size: 50, color: '#ffffff' }),
        text('Shaped, ordered and embedded, so that it also copies as text.', 56, 706, {
          font: 'body',
          size: 12,
          color: '#e3dcff',
        }),
        ...GREETINGS.flatMap(row),
        rect(56, 56, 483, 90, { radius: 10, fill: '#f4f1ff' }),
        text('ONE STRING, ONE FALLBACK LIST', 78, 118, { font: 'bold', size: 8, letterSpacing: 1.2, color: VIOLET }),
        text('A book is كتاب in Cairo, ספר in Haifa and किताब in Delhi.', 78, 84, {
          font: ['body', 'arabic', 'hebrew', 'devanagari'],
          size: 16,
          color: INK,
        }),
      ],
    },
  ],
};
