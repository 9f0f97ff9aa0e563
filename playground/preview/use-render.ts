import type { PdfError, PdfWarning, Progress } from 'platen-pdf';
import { useEffect, useRef, useState } from 'react';
import type { Project } from '../project/project.js';
import { renderProject, renderWorker } from './render.js';

export interface PageSize {
  width: number;
  height: number;
}

export interface Rendered {
  pdf: Blob;
  pages: PageSize[];
  milliseconds: number;
  /** The time includes loading the library and the fonts. */
  isCold: boolean;
}

/** What the last finished render found, and in which text. */
export interface Findings {
  source: string;
  problems: (PdfWarning & { isError?: boolean })[];
}

export interface RenderState {
  /** The last PDF that rendered; it stays while the input is wrong. */
  rendered?: Rendered;
  findings?: Findings;
  /** Set once a render has run long enough to be worth a progress bar. */
  progress?: Progress;
}

const PAUSE_MS = 80;
const LONG_JOB_MS = 200;

/** Renders the project after each change, and cancels the render that the change outdates. */
export function useRender({ mode, source, assets }: Project): RenderState {
  const [state, setState] = useState<RenderState>({});
  const isFirst = useRef(true);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const isCold = isFirst.current;
    const render = async (): Promise<void> => {
      const problems: Findings['problems'] = [];
      const start = performance.now();
      let latest: Progress = { stage: 'start', done: 0 };
      const showProgress = (): void => setState((old) => (signal.aborted ? old : { ...old, progress: latest }));
      const slow = setTimeout(showProgress, LONG_JOB_MS);
      const onProgress = (progress: Progress): void => {
        latest = progress;
        if (performance.now() - start > LONG_JOB_MS) showProgress();
      };
      try {
        const onWarning = (warning: PdfWarning): number => problems.push(warning);
        const bytes = await renderProject(renderWorker, { mode, source, assets }, { signal, onProgress, onWarning });
        const milliseconds = performance.now() - start;
        const pdf = new Blob([bytes], { type: 'application/pdf' });
        const pages = await renderWorker.getPageSizes(bytes, { signal, transfer: [bytes.buffer] });
        setState({ rendered: { pdf, pages, milliseconds, isCold }, findings: { source, problems } });
      } catch (error) {
        if (signal.aborted) return;
        const { code, reason, message, path, line, column } = error as PdfError;
        const problem = { code, message: reason ?? message, path, line, column, isError: true };
        setState(({ rendered }) => ({ rendered, findings: { source, problems: [problem] } }));
      } finally {
        clearTimeout(slow);
      }
    };
    const timer = setTimeout(render, isCold ? 0 : PAUSE_MS);
    isFirst.current = false;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [mode, source, assets]);

  return state;
}
