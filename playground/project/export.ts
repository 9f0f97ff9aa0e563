import { renderProject, renderWorker } from '../preview/render.js';
import { download } from '../ui/files.js';
import { packProject } from './archive.js';
import { selfContained } from './bundled-files.js';
import { fileName, type Project } from './project.js';

/** Renders anew, as the preview may show an earlier text. */
export async function downloadPdf(project: Project): Promise<void> {
  download(fileName(project, 'pdf'), await renderProject(renderWorker, project), 'application/pdf');
}

export async function downloadSource(project: Project): Promise<void> {
  download(fileName(project, project.mode), project.source, project.mode === 'html' ? 'text/html' : 'application/json');
}

export async function downloadZip(project: Project): Promise<void> {
  download(fileName(project, 'zip'), packProject(await selfContained(project)), 'application/zip');
}
