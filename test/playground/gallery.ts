import { readFileSync } from 'node:fs';
import { fromJson } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import { BUNDLED_FILES } from '../../playground/project/bundled-files.js';

/** Finds a project's files as the playground does, but on disk. */
export function resolverOf({ assets }) {
  return (name: string) => {
    const url = BUNDLED_FILES.get(name);
    return assets.get(name) ?? (url && readFileSync(url.slice(url.indexOf('node_modules'))));
  };
}

export function documentOf(project) {
  return (project.mode === 'html' ? fromHtml : fromJson)(project.source, { resolve: resolverOf(project) });
}
