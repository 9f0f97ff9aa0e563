import { expect, test } from 'vitest';
import { streamPdf } from '../../lib/index.js';
import { logoPng, notoSans } from '../fixtures/index.js';
import { judges, mupdf, qpdfCheck, withPdfjs } from '../judges/index.js';
import { failure, op } from '../ops/draw.js';

const page = (text: string, font = 'helvetica', ...more: object[]) => ({
  ops: [op('draw-text', { text, font, x: 50, y: 700 }), ...more],
});

function collector(write = async () => undefined) {
  const seen = { chunks: [], closed: false, aborted: undefined };
  const stream = new WritableStream({
    async write(chunk) {
      await write();
      seen.chunks.push(chunk);
    },
    close: () => void Object.assign(seen, { closed: true }),
    abort: (aborted) => void Object.assign(seen, { aborted }),
  });
  return { stream, seen, bytes: () => new Uint8Array(Buffer.concat(seen.chunks)) };
}

test('pages leave as they are added, and the fonts at the end', async () => {
  const { stream, seen, bytes } = collector();
  const out = streamPdf(stream, { title: 'Long' });
  const [font, logo] = [await out.addFont(notoSans()), await out.addImage(logoPng())];
  const toEnd = op('draw-link', { x: 0, y: 0, width: 9, height: 9, destination: 600 });
  let written = 0;
  for (let i = 1; i <= 600; i++) {
    await out.addPage(page(`Page ${i}`, font.id, op('draw-image', { id: logo.id }), toEnd));
    expect(seen.chunks.length).toBeGreaterThan(written);
    written = seen.chunks.length;
  }
  await out.close({ bookmarks: [{ name: 'End', page: 600 }] });
  const pdf = bytes();
  expect([seen.closed, out.warnings, await qpdfCheck(pdf)]).toEqual([true, [], []]);
  for (const judge of judges) expect(await judge.text(pdf, { page: 599 })).toBe('Page 600');
  await withPdfjs(pdf, async (doc) => {
    const [{ dest }] = await (await doc.getPage(1)).getAnnotations();
    expect([await doc.getPageIndex(dest[0]), (await doc.getOutline())[0].title]).toEqual([599, 'End']);
  });
});

test('a slow sink holds addPage back', async () => {
  let release: () => void;
  const gate = new Promise<void>((resolve) => {
    release = resolve;
  });
  const out = streamPdf(collector(() => gate).stream);
  let added = 0;
  const all = Promise.all([1, 2, 3, 4].map((i) => out.addPage(page(`${i}`)).then(() => added++)));
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(added).toBeLessThan(2);
  release();
  await all;
  expect(added).toBe(4);
});

test('the file goes on after a page with bad ops', async () => {
  const { stream, bytes } = collector();
  const out = streamPdf(stream);
  expect((await failure(() => out.addPage(page('Lost', 'absent')))).path).toBe('pages[0].ops[0].data.font');
  await out.addPage(page('Kept'));
  await out.close();
  expect([await mupdf.pageCount(bytes()), await mupdf.text(bytes())]).toEqual([1, 'Kept']);
});

test('a sink that fails rejects the call', async () => {
  const cause = new Error('disk full');
  const out = streamPdf(collector(() => Promise.reject(cause)).stream);
  const error = await failure(() => out.addPage(page('One')).then(() => out.close()));
  expect(error).toMatchObject({ code: 'write-failed', cause });
});

test('a signal rejects the call and aborts the sink', async () => {
  const { stream, seen } = collector();
  const controller = new AbortController();
  const out = streamPdf(stream, { signal: controller.signal });
  await out.addPage(page('One'));
  controller.abort();
  expect((await failure(() => out.addPage(page('Two')))).code).toBe('aborted');
  await expect.poll(() => seen.aborted?.code).toBe('aborted');
  expect(seen.closed).toBe(false);
});

test('a bad signal is refused before the stream is locked, and one that has fired aborts it', async () => {
  const { stream, seen } = collector();
  expect((await failure(() => streamPdf(stream, { signal: new AbortController() }))).code).toBe('invalid-argument');
  const out = streamPdf(stream, { signal: AbortSignal.abort() });
  expect((await failure(() => out.addPage(page('One')))).code).toBe('aborted');
  await expect.poll(() => seen.aborted?.code).toBe('aborted');
});
