import { getLocation } from 'jsonc-parser';
import { languages, Range } from 'monaco-editor/editor.js';
import { type JsonSchema, opSnippets } from './snippets.js';

/** Offers a whole op wherever a list of ops takes one. */
export function opCompletions(schema: JsonSchema): languages.CompletionItemProvider {
  const snippets = opSnippets(schema);
  return {
    provideCompletionItems(model, { lineNumber, column }) {
      const before = model.getValueInRange(new Range(lineNumber, 1, lineNumber, column));
      const start = column - (/[a-z-]*$/.exec(before.slice(-64))?.[0].length ?? 0);
      const [text, offset] = [model.getValue(), model.getOffsetAt({ lineNumber, column: start })];
      const { path } = getLocation(text, offset);
      const previous = text.slice(0, offset).trimEnd().at(-1);
      if (path.at(-2) !== 'ops' || typeof path.at(-1) !== 'number' || (previous !== '[' && previous !== ',')) {
        return { suggestions: [] };
      }
      const comma = /^\s*\{/.test(text.slice(offset + column - start)) ? ',' : '';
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
