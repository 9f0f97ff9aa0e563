import { PdfError, renderPdf } from 'platen-pdf';
import { createWorker } from 'platen-pdf/worker';
import { afterAll, expect, test, vi } from 'vitest';
import { mupdf } from '../judges/index.js';
import { pagesSaying } from './documents.js';

const worker = createWorker();
afterAll(() => worker.terminate());

const hello = pagesSaying('Hello');
const withPicture = {
  resources: { xobjects: { logo: { type: 'svg', data: 'logo.svg' } } },
  pages: [{ ops: [{ type: 'draw-image', data: { id: 'logo' } }] }],
};
const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>';

test('jobs that are called at once each get their own answer', async () => {
  const words = ['one', 'two', 'three'];
  const pdfs = await Promise.all(words.map((word) => worker.renderPdf(pagesSaying(word))));
  for (const [i, word] of words.entries()) expect(await mupdf.text(pdfs[i])).toContain(word);
});

test('a failure is the PdfError that the job gives without a worker', async () => {
  for (const json of ['{"pages": [{"ops": [{"type": "draw-txt"}]}]}', '{\n"pages": [,]}']) {
    const [expected, actual] = await Promise.all([
      renderPdf(json).catch((e) => e),
      worker.renderPdf(json).catch((e) => e),
    ]);
    expect(actual).toBeInstanceOf(PdfError);
    expect({ ...actual, message: actual.message }).toEqual({ ...expected, message: expected.message });
  }
});

test('resolve runs on the calling thread', async () => {
  const resolve = vi.fn(async () => new Blob([svg]));
  expect(await worker.renderPdf(withPicture, { resolve })).toEqual(await renderPdf(withPicture, { resolve }));
  expect(resolve.mock.calls).toEqual([['logo.svg'], ['logo.svg']]);
  await expect(
    worker.renderPdf(withPicture, { resolve: () => Promise.reject(new Error('offline')) }),
  ).rejects.toMatchObject({
    code: 'missing-resource',
    message: expect.stringContaining('offline'),
  });
});

test('progress rises to the total, and warnings arrive before the result', async () => {
  const json = pagesSaying(...Array(50).fill('Hello'));
  json.pages[49].ops.push({ type: 'draw-text', data: { text: 'a\nb\nc', height: 12 } });
  const [progress, warnings] = [[], []];
  await worker.renderPdf(json, { onProgress: (step) => progress.push(step), onWarning: (it) => warnings.push(it) });
  const done = progress.filter(({ stage }) => stage === 'draw').map((step) => step.done);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect([done[0], done.at(-1)]).toEqual([1, 50]);
  expect(warnings).toMatchObject([{ path: expect.stringContaining('pages[49].ops[1]') }]);
});

test('input is left alone unless it is transferred, and may change once the call returns', async () => {
  const bytes = () => new TextEncoder().encode(JSON.stringify(hello));
  const [kept, moved, reused] = [bytes(), bytes(), bytes()];
  const jobs = [
    worker.renderPdf(kept),
    worker.renderPdf(moved, { transfer: [moved.buffer] }),
    worker.renderPdf(reused),
  ];
  reused.fill(0);
  expect([kept, moved.length]).toEqual([bytes(), 0]);
  expect(await Promise.all(jobs)).toEqual(Array(3).fill(await renderPdf(hello)));
});

test('input that cannot cross is refused, and the worker goes on', async () => {
  await expect(worker.renderPdf({ pages: [() => {}] })).rejects.toMatchObject({ code: 'invalid-argument' });
  expect(await worker.renderPdf(hello)).toEqual(await renderPdf(hello));
});

test.each([null, 'fast', []])('options that are %j are refused as they are without a worker', async (options) => {
  await expect(worker.renderPdf(hello, options)).rejects.toMatchObject({ code: 'invalid-argument' });
});

test('a signal cancels a running job, a waiting one and a future one, and no other', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = vi.fn(() => controller.abort());
  const running = worker.renderPdf(pagesSaying(...Array(20_000).fill('Hello')), { signal, onProgress });
  const [waiting, other] = [worker.renderPdf(hello, { signal }), worker.renderPdf(hello)];
  const results = await Promise.allSettled([running, waiting, other]);
  expect(results).toMatchObject([
    { reason: { code: 'aborted' } },
    { reason: { code: 'aborted' } },
    { value: await renderPdf(hello) },
  ]);
  expect(onProgress).toHaveBeenCalledTimes(1);
  await expect(worker.renderPdf(hello, { signal })).rejects.toMatchObject({ code: 'aborted' });
});

test('a job that never looks at its signal is stopped with its thread', async () => {
  const controller = new AbortController();
  const resolve = () => new Promise(() => controller.abort());
  const [stuck, next] = [
    worker.renderPdf(withPicture, { resolve, signal: controller.signal }),
    worker.renderPdf(hello),
  ];
  await expect(stuck).rejects.toMatchObject({ code: 'aborted' });
  expect(await next).toEqual(await renderPdf(hello));
});

test('a callback that throws fails its job', async () => {
  const onProgress = () => {
    throw new RangeError('mine');
  };
  await expect(worker.renderPdf(hello, { onProgress })).rejects.toThrow(RangeError);
  expect(await worker.renderPdf(hello)).toEqual(await renderPdf(hello));
});

test('terminate fails what is unfinished, also during the start, and the worker can be used again', async () => {
  for (let round = 0; round < 2; round++) {
    const jobs = Promise.allSettled([worker.renderPdf(hello), worker.renderPdf(hello)]);
    worker.terminate();
    expect(await jobs).toMatchObject(Array(2).fill({ reason: { code: 'aborted' } }));
  }
  expect(await worker.renderPdf(hello)).toEqual(await renderPdf(hello));
});
