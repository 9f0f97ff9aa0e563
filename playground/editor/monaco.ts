// Monaco with two languages. Their services import every editor feature, and those fail unless they load first.
import 'monaco-editor/features/register.all.js';
import 'monaco-editor/languages/definitions/css/register.js';
import 'monaco-editor/languages/definitions/html/register.js';
import 'monaco-editor/languages/features/html/register.js';
import EditorWorker from 'monaco-editor/editor/editor.worker.js?worker';
import { editor, languages } from 'monaco-editor/editor.js';
import HtmlWorker from 'monaco-editor/languages/features/html/html.worker.js?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker.js?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register.js';
import schema from 'platen-pdf/schema.json';
import { formatJson } from '../project/format-json.js';
import { colorProvider } from './colors.js';
import { opCompletions } from './completion.js';

function defineTheme(name: string, base: editor.BuiltinTheme, palette: Record<string, string>): void {
  const { background, text, faint, line, key, string, number } = palette;
  const tokens = {
    'string.key.json': key,
    'string.value.json': string,
    'keyword.json': number,
    'attribute.name': key,
    'attribute.name.html': key,
    'attribute.value': string,
    'attribute.value.html': string,
    number,
    tag: number,
    metatag: faint,
    'metatag.html': faint,
    'metatag.content.html': faint,
    comment: faint,
    delimiter: faint,
    'delimiter.html': faint,
  };
  editor.defineTheme(name, {
    base,
    inherit: true,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      'editor.background': background,
      'editor.foreground': text,
      'editor.lineHighlightBackground': line,
      'editor.lineHighlightBorder': line,
      'editorLineNumber.foreground': faint,
      'editorLineNumber.activeForeground': text,
    },
  });
}

function defineThemes(): void {
  // biome-ignore format: a table
  defineTheme('light', 'vs', {
    background: '#ffffff', text: '#1c1b1a', faint: '#6f6b66', line: '#f8f7f5',
    key: '#3d4a63', string: '#0b6e5c', number: '#b53a14',
  });
  // biome-ignore format: a table
  defineTheme('dark', 'vs-dark', {
    background: '#18181a', text: '#ecebe8', faint: '#96938e', line: '#202023',
    key: '#b4c0d9', string: '#74d0b6', number: '#ff9b73',
  });
}

export function setUpMonaco(): void {
  self.MonacoEnvironment = {
    getWorker: (_, label) => new (({ json: JsonWorker, html: HtmlWorker })[label] ?? EditorWorker)(),
  };

  jsonDefaults.setDiagnosticsOptions({
    validate: true,
    comments: 'error',
    trailingCommas: 'error',
    schemaValidation: 'error',
    schemaRequest: 'ignore',
    enableSchemaRequest: false,
    schemas: [{ uri: 'platen:schema.json', fileMatch: ['*'], schema }],
  });
  jsonDefaults.setModeConfiguration({
    ...jsonDefaults.modeConfiguration,
    colors: false,
    documentFormattingEdits: false,
    documentRangeFormattingEdits: false,
  });

  languages.registerCompletionItemProvider('json', opCompletions(schema));
  languages.registerColorProvider('json', colorProvider);
  languages.registerDocumentFormattingEditProvider('json', {
    provideDocumentFormattingEdits(model) {
      try {
        return [{ range: model.getFullModelRange(), text: formatJson(JSON.parse(model.getValue())) }];
      } catch {
        // The syntax error is underlined already.
        return [];
      }
    },
  });

  defineThemes();
}
