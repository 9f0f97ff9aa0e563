import { getLocation } from 'jsonc-parser';
import { languages, Range } from 'monaco-editor/editor.js';
import { type JsonSchema, opSnippets } from './snippets.js';

/** In characters. */
const NEAR = 500;

/** Offers a whole op wherever a list of ops takes one. */
export function opCompletions(schema: JsonSchema): languages.CompletionItemProvider {
  const snippets = opSnippets(schema);
  return {
    provideCompletionItems(model, { lineNumber, column }) {
      const before = model.getValueInRange(new Range(lineNumber, 1, lineNumber, column));
      const start = column - (/[a-z-]*$/.exec(before.slice(-64))?.[0].length ?? 0);
      const offset = model.getOffsetAt({ lineNumber, column: start });
      const text = (from: number, to: number): string =>
        model.getValueInRange(Range.fromPositions(model.getPositionAt(from), model.getPositionAt(to)));
      // This runs at each keystroke, so what is near the cursor decides first whether parsing is worth it.
      if (!/[[,]$/.test(text(offset - NEAR, offset).trimEnd())) return { suggestions: [] };
      const { path } = getLocation(text(0, offset), offset);
      if (path.at(-2) !== 'ops' || typeof path.at(-1) !== 'number') return { suggestions: [] };
      const comma = /^\s*\{/.test(text(offset + column - start, offset + NEAR)) ? ',' : '';
      return {
        suggestions: snippets.map(({ type, description, body }) => ({
          label: { label: type, description },
          kind: languages.CompletionItemKind.Snippet,
          documentation: description,
          insertText: body + comma,
          insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
          range: new Range(lineNumber, start, lineNumber, column),
        })),
      };
    },
  };
}
