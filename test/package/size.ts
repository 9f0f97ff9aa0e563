// npm run size: what an app that renders an invoice downloads, by chunk and by source file.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, resolve } from 'node:path';
import { build } from 'vite';
import { bundle } from '../../.tools/package/bundle.js';
import { DOWNLOAD_BUDGET, gzippedSize, measureDownload } from './download.js';
import { createProject } from './project.js';

/** Splits a chunk's gzipped size among its sources, in proportion to how each compresses alone. */
function sharesOf(path: string, bytes: number): [string, number][] {
  const map = new SourceMap(JSON.parse(readFileSync(`${path}.map`, 'utf8')));
  const texts = new Map<string, string>();
  for (const [row, line] of readFileSync(path, 'utf8').split('\n').entries()) {
    for (let column = 0; column < line.length; column++) {
      const source = map.findEntry(row, column).originalSource?.replace(/^.*node_modules\/|^(\.\.\/)+/, '') ?? 'glue';
      texts.set(source, (texts.get(source) ?? '') + line[column]);
    }
  }
  const alone = [...texts].map(([source, text]) => [source, gzippedSize(text) - gzippedSize('')] as const);
  const sum = alone.reduce((total, [, size]) => total + size, 0);
  return alone.map(([source, size]) => [source, (size * bytes) / sum]);
}

const root = createProject(resolve('test/output/size'));
const installed = `${root}/node_modules/platen-pdf`;
await bundle(`${installed}/dist`, true);
cpSync('package.json', `${installed}/package.json`);
const followMaps = {
  name: 'follow-source-maps',
  load: (id: string) =>
    existsSync(`${id}.map`) ? { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') } : undefined,
};
await build({ root, configFile: false, logLevel: 'error', plugins: [followMaps], build: { sourcemap: 'hidden' } });

const { files, total } = await measureDownload(`${root}/dist`);
const print = (name: string, bytes: number) => console.log(`${(bytes / 1000).toFixed(1).padStart(6)} KB  ${name}`);
for (const { path, bytes } of files) {
  print(basename(path), bytes);
  for (const [source, share] of sharesOf(path, bytes).sort((a, b) => b[1] - a[1])) {
    if (share >= 150) print(`    ${source}`, share);
  }
}
print(`in all, gzipped; the budget is ${DOWNLOAD_BUDGET / 1000} KB`, total);
process.exitCode = total > DOWNLOAD_BUDGET ? 1 : 0;
