import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { mupdf, qpdfCheck, serve } from '../../judges/index.js';
import { pagesSaying } from '../../worker/documents.js';
import {
  chooseInGallery,
  downloadOf,
  drop,
  newPage,
  paste,
  press,
  ready,
  select,
  shownSource,
  siteUrl,
  whenNamed,
  whenSaved,
} from './visitor.js';

async function installed(folders: string[] = []) {
  const server = await serve([...folders, inject('siteRoot')]);
  onTestFinished(server.close);
  const page = await newPage({ serviceWorkers: 'allow' }, server.url);
  await page.goto(siteUrl(server.url));
  await page.getByText('The playground now works offline').waitFor();
  return { page: await ready(page), server };
}

test('after one visit everything works without the network', { timeout: 300_000 }, async () => {
  const { page, server } = await installed();
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  // Playwright's profiles are private ones.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  await session.send('Network.clearBrowserCache');
  server.close();
  await page.context().setOffline(true);
  await page.reload();

  await select(await ready(page), 'Fernhill Studio');
  await page.keyboard.type('Made offline');
  const pdf = await downloadOf(page);
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await mupdf.text(pdf)).toContain('Made offline');

  // Each of these needs code or fonts that the first visit did not use.
  for (const [example, text] of [
    ['Many scripts', 'こんにちは'],
    ['Form', 'Registration'],
    ['HTML report', 'What we found'],
  ]) {
    await chooseInGallery(page, example);
    expect(await mupdf.text(await downloadOf(page))).toContain(text);
  }
  await drop(page, { 'again.pdf': pdf });
  await whenNamed(page, 'again');
  await press(page, 'SVG');
  await page.getByRole('img', { name: 'Page 1' }).waitFor();
});

test('a new version is offered, and the draft outlasts the update', async () => {
  const release = mkdtempSync(join(tmpdir(), 'platen-release-'));
  onTestFinished(() => rmSync(release, { recursive: true }));
  const { page } = await installed([release]);
  await paste(page, pagesSaying('Before the update'));
  await whenSaved(page);

  mkdirSync(join(release, 'tools/pdf'), { recursive: true });
  for (const [name, old, changed] of [
    ['index.html', '<body>', '<body id="new">'],
    ['service-worker.js', "VERSION = '", "VERSION = 'new"],
  ]) {
    const path = `tools/pdf/${name}`;
    writeFileSync(join(release, path), readFileSync(join(inject('siteRoot'), path), 'utf8').replace(old, changed));
  }
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await page.getByText('A new version of the playground is ready').waitFor();
  expect(await page.locator('#new').count()).toBe(0);
  await press(page, 'Update');
  await page.locator('#new').waitFor();
  await expect.poll(() => shownSource(page)).toContain('Before the update');
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringContaining(' new')]);
});
