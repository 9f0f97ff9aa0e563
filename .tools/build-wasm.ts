// Compiles each folder of wasm/ that has an index.ts into lib/kernel/generated. Unchanged kernels are skipped.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { wasmToText } from '../lib/kernel/wasm-text.js';

const OUTPUT = 'lib/kernel/generated';
const FLAGS = '-O3 --runtime stub --noAssert --enable simd --use abort= --uncheckedBehavior always'.split(' ');

/** The entry and every file it reaches, so that a change to a shared file rebuilds its users. */
function sourcesOf(path: string, found: Map<string, string> = new Map()): Map<string, string> {
  if (found.has(path)) return found;
  const text = readFileSync(path, 'utf8');
  found.set(path, text);
  for (const [, target] of text.matchAll(/from '(\.[^']+)'/g)) {
    sourcesOf(new URL(`${target}.ts`, `file:///${path}`).pathname.slice(1), found);
  }
  return found;
}

/** Biome rejects decorators on functions, so the sources spell them as comments: `// @inline`. */
function withDecorators(text: string): string {
  return text.replace(/^\/\/ @inline$/gm, '@inline');
}

async function build(name: string): Promise<void> {
  const entry = `wasm/${name}/index.ts`;
  const sources = sourcesOf(entry);
  const hash = createHash('sha1').update(
    JSON.stringify([FLAGS, readFileSync('lib/kernel/wasm-text.ts', 'utf8'), ...sources]),
  );
  const stamp = `// Generated from wasm/${name} (${hash.digest('hex')}).`;
  const target = `${OUTPUT}/${name}.ts`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) return;

  const { default: asc } = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([entry, '--outFile', `${OUTPUT}/${name}.wasm`, ...FLAGS], {
    readFile: (path: string): string | null => {
      const text = sources.get(path);
      return text === undefined ? null : withDecorators(text);
    },
  });
  if (error) throw new Error(`wasm/${name} does not compile:\n${stderr.toString()}`);
  const wasm = readFileSync(`${OUTPUT}/${name}.wasm`);
  writeFileSync(target, `${stamp}\nexport const wasm: string = ${JSON.stringify(wasmToText(wasm))};\n`);
  console.log(`wasm/${name}: ${wasm.length} bytes`);
}

/** Embeds a package's ready-made wasm the same way. */
function embed(name: string, specifier: string, credit: string): void {
  const wasm = readFileSync(createRequire(import.meta.url).resolve(specifier));
  writeFileSync(`${OUTPUT}/${name}.wasm`, wasm);
  writeFileSync(
    `${OUTPUT}/${name}.ts`,
    `/*! ${credit} */\nexport const wasm: string = ${JSON.stringify(wasmToText(wasm))};\n`,
  );
}

mkdirSync(OUTPUT, { recursive: true });
embed('harfbuzz', 'harfbuzzjs/dist/harfbuzz.wasm', 'HarfBuzz, (c) its authors, MIT licence: github.com/harfbuzz');
embed('jbig2', 'pdfjs-dist/wasm/jbig2.wasm', 'PDFium, (c) its authors, BSD 3-clause and Apache 2.0 licences');
embed('jpx', 'pdfjs-dist/wasm/openjpeg.wasm', 'OpenJPEG, (c) its authors, BSD 2-clause licence: openjpeg.org');
embed('webp', '@cwasm/webp/webp.wasm', 'libwebp, (c) Google Inc., BSD 3-clause licence: webmproject.org');
embed(
  'jpeg',
  '@cwasm/jpeg-turbo/jpeg-turbo.wasm',
  'libjpeg-turbo, (c) its authors, IJG and BSD 3-clause licences. Based in part on the work of the Independent JPEG Group',
);
for (const name of readdirSync('wasm')) {
  if (existsSync(`wasm/${name}/index.ts`)) await build(name);
}
