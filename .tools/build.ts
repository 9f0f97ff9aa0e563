// Builds the package into dist/.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { jsonSchema } from '../lib/json/json-schema.js';
import { bundle } from './package/bundle.js';
import { publicTypes } from './package/declarations.js';
import { notices } from './package/notices.js';
import { writeWorkerdEntries } from './package/workerd.js';

function writeTypes(): void {
  const { files, reached } = publicTypes();
  for (const [stem, { statements }] of files) {
    const kept = statements.filter((statement) => reached.has(statement)).map(({ text }) => text);
    if (kept.length === 0) continue;
    mkdirSync(dirname(`dist/types/${stem}`), { recursive: true });
    // Without an `export {}`, a declaration file exports even what is not marked so.
    writeFileSync(`dist/types/${stem}.d.ts`, [...kept, 'export {};\n'].join('\n'));
  }
}

const moduleIds: string[] = (await bundle('dist')).flatMap((chunk) => chunk.moduleIds);
const kernels: string[] = moduleIds.flatMap((id) => /kernel[\\/]generated[\\/](.+)\.ts$/.exec(id)?.[1] ?? []);
writeWorkerdEntries([...new Set(kernels)].sort());
writeTypes();
writeFileSync('dist/schema.json', `${JSON.stringify(jsonSchema())}\n`);
writeFileSync('dist/NOTICES.txt', notices(moduleIds));
