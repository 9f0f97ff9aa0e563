import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mupdf, qpdfCheck } from '../../judges/index.js';
import { pagesSaying } from '../../worker/documents.js';
import {
  downloadedSource,
  downloadOf,
  framedPdf,
  linkOf,
  newPage,
  paste,
  press,
  ready,
  select,
  shownSource,
  visit,
} from './visitor.js';

test('an edit reaches the frame and the download', async () => {
  const page = await visit();
  expect(await page.locator('.figures').innerText()).toMatch(/1 page\s*[\d.]+ kB\s*[\d.]+ m?s/);
  await select(page, 'Fernhill Studio');
  await page.keyboard.type('Harbour Press');
  await expect.poll(async () => mupdf.text(await framedPdf(page))).toContain('Harbour Press');
  const pdf = await downloadOf(page);
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(pdf).toEqual(await framedPdf(page));
});

test('errors and warnings are underlined and listed, and the last good PDF stays', async () => {
  const page = await visit();
  const good = await framedPdf(page);
  const problems = page.getByRole('region', { name: 'Problems' });
  const withOp = (op: string) => `{ "pages": [{ "ops": [\n\n  ${op}\n] }] }`;

  await paste(page, withOp('{ "type": "draw-txet" }'));
  await problems.getByRole('button', { name: /draw-txet.*draw-text.*3:13/ }).click();
  await page.locator('.squiggly-error').first().waitFor();
  await page.getByText('This is the last good PDF').waitFor();
  expect(await framedPdf(page)).toEqual(good);
  await page.keyboard.press('Shift+End');
  await page.keyboard.press('ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('"draw-txet" }');

  await press(page, 'Download PDF');
  await page.getByRole('alert').filter({ hasText: 'pages[0].ops[0].type' }).waitFor();

  await paste(page, withOp('{ "type" "marker" }'));
  await problems.getByRole('button', { name: /expected ":".*3:12/ }).waitFor();

  await paste(page, withOp('{ "type": "draw-text", "data": { "text": "a\\nb\\nc", "y": 500, "height": 14 } }'));
  await problems.getByText('1 warning', { exact: true }).waitFor();
  await problems.getByRole('button', { name: /Warning.* 3:\d+/ }).waitFor();
  await page.locator('.squiggly-warning').waitFor();
  expect(await page.getByText('This is the last good PDF').count()).toBe(0);
});

test('ops are completed as snippets, and keys and help come from the schema', async () => {
  const page = await visit(linkOf('{ "pages": [{ "ops": [\n{ "type": "marker", "data": { "id": "a" } }\n] }] }'));
  const suggestion = (name: string) => page.locator('.suggest-widget .monaco-list-row.focused', { hasText: name });
  await select(page, '"ops": [');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('draw-ell');
  await suggestion('draw-ellipse').waitFor();
  await page.keyboard.press('Enter');
  await page.keyboard.type('300');
  await page.keyboard.press('Tab');
  await page.keyboard.type('400, "');
  // Monaco's worker misplaces a completion if the text changes before it has answered.
  await page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'clip' }).waitFor();
  await page.keyboard.type('strokeW');
  await suggestion('strokeWidth').waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => shownSource(page)).toContain('"strokeWidth"');
  await page.keyboard.type('2');
  const [op] = JSON.parse(await downloadedSource(page)).pages[0].ops;
  expect(op).toMatchObject({ type: 'draw-ellipse', data: { x: 300, y: 400, strokeWidth: 2 } });

  await page.locator('.view-line span span', { hasText: 'marker' }).hover();
  await page.locator('.monaco-hover', { hasText: 'Marks a place in the content' }).waitFor();
});

test('the document is copied as TypeScript', async () => {
  const page = await visit(linkOf(pagesSaying('Hello')));
  await press(page, 'Export');
  await press(page, 'Copy as TypeScript');
  await page.getByText('Copied as TypeScript').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/from 'platen-pdf'.*text: "Hello"/s);
});

test('HTML is a second mode, and each mode keeps its draft', async () => {
  const page = await visit();
  await paste(page, pagesSaying('From ops'));
  await press(page, 'HTML');
  await expect.poll(() => shownSource(page)).toContain('<!doctype html>');
  await paste(page, '<h1>From markup</h1><script>document.title = "ran"</script><img src="https://example.com/a.png">');
  await expect.poll(async () => mupdf.text(await framedPdf(page))).toContain('From markup');
  await page
    .getByRole('region', { name: 'Problems' })
    .getByRole('button', { name: /a\.png/ })
    .waitFor();
  expect(await page.title()).not.toBe('ran');
  await press(page, 'Op JSON');
  await expect.poll(() => shownSource(page)).toContain('From ops');
});

test('the preview and the toolbar stay when the editor cannot be loaded, and a reload brings it', async () => {
  const page = await newPage();
  await page.route(/\/editor-[^/]*\.js$/, (route) => route.abort());
  await page.goto(linkOf(pagesSaying('Still here')));
  await page.getByRole('alert').filter({ hasText: 'editor could not be loaded' }).waitFor({ timeout: 20_000 });
  expect(await mupdf.text(await downloadOf(page))).toContain('Still here');
  await page.unrouteAll();
  await press(page, 'Reload');
  expect(await shownSource(await ready(page))).toContain('Still here');
});

test('Ctrl+S saves what was just typed into a very long source', async () => {
  const padding = `<!-- ${'a long comment\n'.repeat(8000)} -->`;
  const page = await visit(linkOf(`<p>Before</p>\n${padding}`, { mode: 'html' }));
  await select(page, 'Before');
  // The pause that the editor waits for never ends.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.type('After');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')]);
  expect(await mupdf.text(readFileSync(await download.path()))).toContain('After');
});
