import { editor, KeyCode, MarkerSeverity, Range } from 'monaco-editor/editor.js';
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Findings } from '../preview/use-render.js';
import type { Mode } from '../project/project.js';
import { isSaveKey } from '../ui/keys.js';
import type { Theme } from '../ui/theme.js';
import { locator } from './locate.js';
import { setUpMonaco } from './monaco.js';
import { type Problem, Problems } from './problems.js';

export interface EditorProps {
  mode: Mode;
  source: string;
  theme: Theme;
  findings: Findings | undefined;
  onChange(source: string): void;
}

setUpMonaco();

const OWNER = 'platen';
/** Reading out and storing a longer text at each keystroke would slow typing, so that waits for a pause. */
const LONG_TEXT = 100_000;
const PAUSE_MS = 200;

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Source of the document. Press Escape, then Tab, to leave.',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: '"JetBrains Mono", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  padding: { top: 12, bottom: 12 },
  quickSuggestions: { other: true, strings: true },
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10 },
  stickyScroll: { enabled: false },
  tabSize: 2,
  unicodeHighlight: { ambiguousCharacters: false },
  wordBasedSuggestions: 'off',
  wrappingIndent: 'indent',
};

function markersOf(model: editor.ITextModel, { source, problems }: Findings): editor.IMarkerData[] {
  const locate = locator(source, model.getLanguageId() === 'json');
  return problems.map((problem) => {
    const { start, end } = locate(problem) ?? { start: 0, end: 1 };
    const severity = problem.isError ? MarkerSeverity.Error : MarkerSeverity.Warning;
    const range = Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
    return { ...range, severity, message: problem.message, code: problem.code };
  });
}

/** Platen stops at its first error and says more about it; the schema finds the others. */
function problemsOf(model: editor.ITextModel): Problem[] {
  const markers = editor.getModelMarkers({ resource: model.uri });
  const own = markers.filter(({ owner }) => owner === OWNER);
  const isRepeat = (marker: editor.IMarker): boolean => own.some((it) => Range.areIntersectingOrTouching(it, marker));
  const others = markers.filter((marker) => marker.owner !== OWNER && !isRepeat(marker));
  return [...own, ...others].map(({ message, severity, startLineNumber, startColumn }) => ({
    message,
    isError: severity === MarkerSeverity.Error,
    lineNumber: startLineNumber,
    column: startColumn,
  }));
}

/** Replaces only what differs, which keeps the cursor and the undo history. */
function applySource(model: editor.ITextModel, source: string): void {
  const old = model.getValue();
  let [start, tail] = [0, 0];
  const shorter = Math.min(old.length, source.length);
  while (start < shorter && old[start] === source[start]) start++;
  while (tail < shorter - start && old.at(-1 - tail) === source.at(-1 - tail)) tail++;
  const range = Range.fromPositions(model.getPositionAt(start), model.getPositionAt(old.length - tail));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: source.slice(start, source.length - tail) }], () => null);
}

/** Escape hands the next Tab to the browser, so that the keyboard is never trapped. */
function letTabLeave(view: editor.IStandaloneCodeEditor): void {
  view.onKeyDown(({ keyCode }) => {
    if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift)
      view.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
  });
  view.onDidBlurEditorText(() => view.updateOptions({ tabFocusMode: false }));
}

/** The editor of one project. Give it a new `key` for another. */
export default function Editor({ mode, source, theme, findings, onChange }: EditorProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  const [problems, setProblems] = useState<Problem[]>([]);
  /** Texts that went to `onChange` and have not come back as `source` yet. */
  const sent = useRef([source]);
  const send = useEffectEvent((text: string) => {
    sent.current.push(text);
    onChange(text);
  });

  useEffect(() => editor.setTheme(theme), [theme]);

  useEffect(() => {
    if (!container.current) return undefined;
    const model = editor.createModel(sent.current[0], mode);
    // Wrapping the base64 of an opened PDF would bury its ops.
    const wordWrap = /\S{1000}/.test(sent.current[0]) ? 'off' : 'on';
    const created = editor.create(container.current, { ...OPTIONS, model, wordWrap });
    model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const flush = (): void => {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      send(model.getValue());
    };
    model.onDidChangeContent(() => {
      clearTimeout(timer);
      timer = setTimeout(flush, PAUSE_MS);
      if (model.getValueLength() < LONG_TEXT) flush();
    });
    created.onDidBlurEditorText(flush);
    // Ctrl+S is the one way to save without leaving the editor.
    created.onKeyDown(({ browserEvent }) => isSaveKey(browserEvent) && flush());
    letTabLeave(created);
    const markers = editor.onDidChangeMarkers(() => setProblems(problemsOf(model)));
    void document.fonts.load('13px "JetBrains Mono"').then(editor.remeasureFonts, () => undefined);
    setView(created);
    return () => {
      clearTimeout(timer);
      timer = undefined;
      for (const part of [markers, created, model]) part.dispose();
    };
  }, [mode]);

  useEffect(() => {
    const model = view?.getModel();
    const index = sent.current.indexOf(source);
    if (index >= 0) sent.current.splice(0, index);
    else if (model) applySource(model, source);
  }, [view, source]);

  useEffect(() => {
    const model = view?.getModel();
    if (model && findings) editor.setModelMarkers(model, OWNER, markersOf(model, findings));
  }, [view, findings]);

  const reveal = (problem: Problem): void => {
    view?.setPosition(problem);
    view?.revealPositionInCenterIfOutsideViewport(problem);
    view?.focus();
  };

  return (
    <>
      <div ref={container} className="editor" />
      <Problems problems={problems} onSelect={reveal} />
    </>
  );
}
