import { publicTypes } from './declarations.js';
import { entries } from './entries.js';

export const API_REPORT = 'test/package/api.txt';

/** The names of each entry point, then every declaration they reach. Comments and file names are not part of it. */
export function apiReport(): string {
  const { files, reached } = publicTypes();
  const names = entries().map(({ subpath, stem }) => {
    const exported = [...(files.get(stem)?.exports.keys() ?? [])].sort();
    return [`platen-pdf${subpath.slice(1)}`, ...exported].join('\n    ');
  });
  const declarations = [...reached]
    .filter(({ name }) => name)
    .map(({ name, text }) => [
      name,
      text
        .replace(/^ *\/\*[\s\S]*?\*\/\n/gm, '')
        .replace(/import\(["'][^)]+\)\./g, '')
        .replace(/^(export )?(declare )?/, ''),
    ])
    .sort()
    .map(([, text]) => text);
  return `${['The public API. `npm run api` writes this file.', ...names, ...declarations].join('\n\n')}\n`;
}
