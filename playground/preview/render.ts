import type { BytesInput } from 'platen-pdf';
import { createWorker, type PdfWorker, type WorkerJobOptions } from 'platen-pdf/worker';
import { findFile } from '../project/bundled-files.js';
import type { Project } from '../project/project.js';

/** Renders what is being edited. Cancelling a render may replace its thread. */
export const renderWorker: PdfWorker = createWorker();
/** Draws pages and opens files, so that neither waits for a long render. */
export const sideWorker: PdfWorker = createWorker();

export function renderProject(
  worker: PdfWorker,
  { mode, source, assets }: Pick<Project, 'mode' | 'source' | 'assets'>,
  options: WorkerJobOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const resolve = (name: string): Promise<Uint8Array | undefined> => findFile(assets, name);
  return worker[mode === 'html' ? 'renderHtml' : 'renderPdf'](source, { ...options, resolve });
}

/** A page as an SVG file. */
export async function drawPage(pdf: BytesInput, index: number, signal?: AbortSignal): Promise<Blob> {
  return new Blob([await sideWorker.pageToSvg(pdf, index, { signal })], { type: 'image/svg+xml' });
}
