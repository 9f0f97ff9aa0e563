import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { DOWNLOAD_BUDGET, measureDownload } from './download.js';
import { expectInvoice } from './invoice.js';
import { run, tool } from './project.js';

test('an app that renders an invoice downloads at most 80 KB gzipped (`npm run size` shows of what)', async () => {
  await run(inject('project'), tool('vite'), ['build', '--outDir', 'measured']);
  const { pdf, total } = await measureDownload(join(inject('project'), 'measured'));
  await expectInvoice(pdf);
  expect(total).toBeLessThanOrEqual(DOWNLOAD_BUDGET);
});
