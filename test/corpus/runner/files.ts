import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { CorpusFile, Suite } from '../suite.js';

/** The entries of the nearest index.json at or just above `folder`, by absolute path. */
function indexOf(folder: string): Map<string, Partial<CorpusFile>> {
  const home = [folder, dirname(folder)].find((candidate) => existsSync(join(candidate, 'index.json')));
  const entries = home && JSON.parse(readFileSync(join(home, 'index.json'), 'utf8'));
  if (!home || !Array.isArray(entries)) return new Map();
  return new Map(entries.map(({ file, ...facts }) => [resolve(home, file), facts]));
}

/** The files of `root` that a suite reads. `chosen` means that it was asked for by name. */
export function filesOf(suite: Suite, root: string, chosen: boolean): CorpusFile[] {
  let folder = resolve(root, suite.folder);
  if (!existsSync(folder)) {
    if (!chosen && suite.folder !== 'pdf' && !resolve(root).endsWith(`/${suite.folder}`)) return [];
    folder = resolve(root);
  }
  const index = indexOf(folder);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => (suite.pattern ?? /\.pdf$/i).test(name) && statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => ({ ...index.get(join(folder, name)), name, path: join(folder, name) }));
}
