// Each job runs in a process of its own, with a small heap.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { latin1Bytes } from '../fixtures/index.js';
import { pngOf } from '../image/files.js';
import { mupdf } from '../judges/index.js';
import { amongFiles } from '../judges/system.js';
import { classic, stream } from '../reader/files.js';

const HEAP_MEGABYTES = 128;

const [{ contents: library }] = buildSync({
  stdin: {
    contents: `export * from './index.js'; export * from './svg/index.js'; export * from './html/index.js';`,
    resolveDir: 'lib',
  },
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;

/** `job` sees the library as `platen` and the file as `input`, and may write `output`. */
function runCapped(job: string, input: Uint8Array | string = '') {
  const script = `import * as fs from 'node:fs';
    import { Writable } from 'node:stream';
    import * as platen from './platen.mjs';
    const input = fs.readFileSync('input');
    const error = await (async () => { ${job} })().then(() => undefined, (error) => error.code + ': ' + error.message);
    console.log(JSON.stringify({ error, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  const files = {
    'platen.mjs': library,
    'job.mjs': Buffer.from(script),
    input: Buffer.from(input),
    output: Buffer.of(),
  };
  return amongFiles(files, (cwd) => {
    const report = execFileSync(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, 'job.mjs'], {
      cwd,
      encoding: 'utf8',
    });
    return { ...JSON.parse(report), output: readFileSync(`${cwd}/output`) };
  });
}

test('20,000 pages are streamed', async () => {
  const { error, output } = runCapped(`
    const out = platen.streamPdf(Writable.toWeb(fs.createWriteStream('output')));
    for (let i = 1; i <= 20000; i++) await out.addPage({ ops: [{ type: 'draw-text', data: { text: 'Page ' + i, x: 50, y: 700 } }] });
    await out.close();`);
  expect(error).toBeUndefined();
  expect(await mupdf.text(output, { page: 19_999 })).toBe('Page 20000');
});

const reading = (limits = {}) => `await platen.extractText(await platen.loadPdf(input, ${JSON.stringify({ limits })}))`;
const tenfold = (each: (level: number) => string) => Array.from({ length: 12 }, (_, level) => each(level));
const withForms = (forms: string[]) =>
  latin1Bytes(
    classic({
      3: '<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R/Resources<</XObject<</X 6 0 R>>>>>>',
      4: stream('/X Do'),
      ...Object.fromEntries(forms.map((form, level) => [6 + level, form])),
    }),
  );

function manyObjects() {
  const rows = deflateSync(Buffer.alloc(2 * 9e6, Buffer.of(1, 9)));
  const xref = stream(rows, '/Type/XRef/Size 9000000/W[1 1 0]/Root 1 0 R/Filter/FlateDecode');
  return latin1Bytes(`%PDF-1.7\n1 0 obj\n${xref}\nendobj\nstartxref\n9\n%%EOF`);
}

test.each([
  ['depth', 'a PDF', reading(), () => latin1Bytes(classic({ 1: `<</Pages 2 0 R/Deep ${'['.repeat(1e6)}>>` }))],
  [
    'depth',
    'op JSON',
    'await platen.renderPdf(input)',
    () => `{"pages":[{"ops":[${'{"type":"draw-group","data":{"ops":['.repeat(1e5)}${']}}'.repeat(1e5)}]}]}`,
  ],
  ['depth', 'HTML', 'await platen.fromHtml(input)', () => '<div>'.repeat(1e5)],
  ['objects', 'a PDF', reading({ objects: 1e6 }), manyObjects],
  ['imagePixels', 'a PNG', 'await platen.createPdf().addImage(input)', () => pngOf(2 ** 16, 2 ** 16, [8, 6, 0], [0])],
  [
    'expansions',
    'a PDF',
    reading(),
    () =>
      withForms(
        tenfold((level) =>
          stream('/X Do '.repeat(10), `/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X ${7 + level} 0 R>>>>`),
        ),
      ),
  ],
  [
    'expansions',
    'SVG',
    'await platen.addSvg(platen.createPdf(), input)',
    () =>
      `<svg>${tenfold((level) => `<g id="a${level}">${`<use href="#a${level + 1}"/>`.repeat(10)}</g>`).join('')}<path id="a12" d="M0 0H9V9Z"/></svg>`,
  ],
])('limits.%s stops %s in little memory', (limit, _, job, make) => {
  const { error, megabytes } = runCapped(job, make());
  expect(error).toMatch(new RegExp(`^limit-exceeded: .*limits.${limit}`));
  expect(megabytes).toBeLessThan(400);
});

test('limits.streamBytes stops a stream before it is decoded whole', () => {
  const twice = deflateSync(deflateSync(Buffer.alloc(500 * 2 ** 20), { level: 1 }));
  const pdf = latin1Bytes(classic({ 4: stream(twice, '/Filter[/FlateDecode/FlateDecode]') }));
  const { error, megabytes } = runCapped(reading({ streamBytes: 1e7 }), pdf);
  expect(error).toMatch(/^limit-exceeded: .*limits.streamBytes/);
  expect(megabytes).toBeLessThan(400);
});
