import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Plugin, transformWithOxc } from 'vite';

const SOURCE: string = fileURLToPath(new URL('../playground/offline/service-worker.ts', import.meta.url));

/** Writes the playground's service worker, with the list of the site's files and a hash of them as its version. */
export const offlinePlugin: Plugin = {
  name: 'platen-offline',
  apply: 'build',
  async writeBundle({ dir = '' }) {
    const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' });
    const files = paths.filter((path) => statSync(join(dir, path)).isFile()).sort();
    const hash = createHash('sha256');
    for (const file of files) hash.update(readFileSync(join(dir, file)));
    const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
    const lines = [
      `const VERSION = '${hash.digest('hex').slice(0, 16)}';`,
      `const FILES = ${JSON.stringify(files.map((file) => file.replaceAll(sep, '/')))};`,
      code.replace(/^export \{\};$/m, ''),
    ];
    writeFileSync(join(dir, 'service-worker.js'), lines.join('\n'));
  },
};
