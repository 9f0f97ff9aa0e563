import { createWorker } from 'platen-pdf/worker';
import { expect, onTestFinished, test } from 'vitest';
import { numbered } from '../html/layout.js';
import { mupdf } from '../judges/index.js';

test('a table of 10,000 rows and 8 columns is laid out in a worker, with progress', async () => {
  const worker = createWorker();
  onTestFinished(() => worker.terminate());
  const rows = numbered(10_000, (row) => `<tr>${numbered(8, (column) => `<td>r${row}c${column}`)}`);
  const done: number[] = [];
  const pdf = await worker.renderHtml(`<table><thead><tr><th>head<tbody>${rows}</table>`, {
    onProgress: (step) => step.stage === 'layout' && done.push(step.done),
  });
  const count = await mupdf.pageCount(pdf);
  expect(count).toBeGreaterThan(100);
  expect(await mupdf.text(pdf, { page: count - 1 })).toMatch(/^head\s.*r9999c7$/s);
  expect(done.length).toBeGreaterThan(1);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
});
