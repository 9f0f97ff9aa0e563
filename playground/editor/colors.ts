import { type languages, Range } from 'monaco-editor/editor.js';

/** Monaco draws no more swatches than this. */
const MAX_COLORS = 500;

/** Gives `"#rrggbb"` a swatch and a colour picker. */
export const colorProvider: languages.DocumentColorProvider = {
  provideDocumentColors: (model) =>
    model.findMatches('"#([\\da-f]{6})"', false, true, false, null, true, MAX_COLORS).map(({ range, matches }) => {
      const [red, green, blue] = [0, 2, 4].map((at) => Number.parseInt(matches?.[1].slice(at, at + 2) ?? '', 16) / 255);
      const inside = new Range(range.startLineNumber, range.startColumn + 1, range.endLineNumber, range.endColumn - 1);
      return { range: inside, color: { red, green, blue, alpha: 1 } };
    }),
  provideColorPresentations(_, { color: { red, green, blue } }) {
    const digits = [red, green, blue].map((part) =>
      Math.round(part * 255)
        .toString(16)
        .padStart(2, '0'),
    );
    return [{ label: `#${digits.join('')}` }];
  },
};
