import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { renderPdf } from 'platen-pdf';
import { expect, test } from 'vitest';
import { differingShare, mupdf, qpdf, qpdfCheck } from '../../judges/index.js';
import { pagesSaying } from '../../worker/documents.js';
import {
  chooseInGallery,
  downloadedSource,
  downloadOf,
  drop,
  framedPdf,
  linkOf,
  newPage,
  paste,
  press,
  ready,
  shownSource,
  siteUrl,
  visit,
  whenNamed,
  whenSaved,
} from './visitor.js';

const FROZEN = 'test/playground/frozen';
const font = readFileSync('node_modules/@fontsource/fraunces/files/fraunces-latin-900-normal.woff2');
const png = readFileSync('playground/public/icon-192.png');
const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50"><circle r="50" fill="teal"/></svg>';

test('dropped files become named assets, which outlast a reload and travel in a ZIP file and a link', async () => {
  const page = await visit(linkOf(pagesSaying('Hello')));
  await drop(page, { 'Heavy Face.woff2': font, 'photo.png': png, 'mark.svg': svg });
  await page.getByText('Added mark.svg as the image "mark"').waitFor();
  const json = JSON.parse(await downloadedSource(page));
  expect(json.resources).toEqual({
    fonts: { 'heavy-face': 'Heavy Face.woff2' },
    xobjects: { photo: { type: 'image', data: 'photo.png' }, mark: { type: 'svg', data: 'mark.svg' } },
  });
  json.pages[0].ops[0].data.font = 'heavy-face';
  json.pages[0].ops.push(...['photo', 'mark'].map((id) => ({ type: 'draw-image', data: { id } })));
  await paste(page, json);
  const files = { 'Heavy Face.woff2': font, 'photo.png': png, 'mark.svg': svg };
  const expected = await renderPdf(json, { resolve: (name) => files[name] });
  expect(await downloadOf(page)).toEqual(expected);

  await whenSaved(page);
  await page.reload();
  expect(await downloadOf(await ready(page))).toEqual(expected);

  await press(page, 'Share');
  await page.getByText('Copied a link').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const zip = await downloadOf(page, 'Download the project as a ZIP');
  const other = await visit(link);
  expect(await downloadOf(other)).toEqual(expected);
  await chooseInGallery(other, 'Blank page');
  await drop(other, { 'project.zip': zip });
  await whenNamed(other, 'Sample');
  expect(await downloadOf(other)).toEqual(expected);

  await press(page, 'Remove photo.png');
  await page.getByRole('button', { name: /"photo.png" was not found/ }).waitFor();
});

test("a ZIP file holds the playground's fonts that its document uses", async () => {
  const zip = await downloadOf(await visit(), 'Download the project as a ZIP');
  const files = unzipSync(zip);
  const pdf = await renderPdf(files['document.json'], { resolve: (name) => files[`assets/${name}`] });
  expect(await mupdf.text(pdf)).toContain('Total due');
});

test('a link overwrites no draft and reaches no viewer that would run its scripts', async () => {
  const page = await visit();
  await paste(page, pagesSaying('My own work'));
  await whenSaved(page);
  await page.goto(linkOf({ scripts: { hello: 'app.alert(1)' }, ...pagesSaying('Theirs') }, { name: '<img src=x>' }));
  await whenNamed(page, '<img src=x>');
  await page.getByRole('img', { name: 'Page 1' }).waitFor();
  await page.getByLabel('Name of the project').fill('Theirs');
  await whenSaved(page);
  await page.reload();
  await page.getByRole('img', { name: 'Page 1' }).waitFor();
  expect([page.url(), await page.locator('iframe').count()]).toEqual([siteUrl(), 0]);

  await chooseInGallery(page, 'Invoice', 'Your drafts');
  await expect.poll(() => shownSource(page)).toContain('My own work');
  await page.goto(linkOf(pagesSaying('Cut')).slice(0, -40));
  await page.getByText('The link is cut short or damaged').waitFor();
  expect(await shownSource(page)).toContain('My own work');

  await press(page, 'Gallery');
  await press(page, 'Delete Theirs');
  await press(page, 'Delete for good');
  await expect.poll(() => page.locator('.drafts strong').allInnerTexts()).toEqual(['Invoice']);
});

test('two tabs that edit one draft both keep their work', async () => {
  const first = await visit();
  await first.getByLabel('Name of the project').fill('Shared');
  await whenSaved(first);
  const second = await first.context().newPage();
  await second.goto(siteUrl());
  await whenNamed(second, 'Shared');
  for (const [page, name] of [
    [first, 'First'],
    [second, 'Second'],
  ]) {
    await page.getByLabel('Name of the project').fill(name);
    await whenSaved(page);
  }
  await first.reload();
  await whenNamed(first, 'First');
  await press(first, 'Gallery');
  await expect.poll(() => first.locator('.drafts strong').allInnerTexts()).toEqual(['Second', 'First']);
});

test('a PDF opens as op JSON after its password, with its images as assets', async () => {
  const json = { resources: { xobjects: { photo: { type: 'image', data: png } } }, ...pagesSaying('Locked away') };
  json.pages[0].ops.push({ type: 'draw-image', data: { id: 'photo' } });
  const plain = await renderPdf(json);
  const { output } = await qpdf(['--encrypt', 'sesame', 'owner', '256', '--', 'in.pdf', 'out.pdf'], plain);
  const page = await visit();
  await drop(page, { 'secret.pdf': output });
  for (const password of ['wrong', 'sesame']) {
    if (password === 'sesame') await page.getByText('That password is wrong').waitFor();
    await page.getByLabel('Password for secret.pdf').fill(password);
    await page.keyboard.press('Enter');
  }
  await whenNamed(page, 'secret');
  const source = await downloadedSource(page);
  expect(source).toContain('write-text');
  expect(source).not.toContain('data:image');
  expect(differingShare(await mupdf.render(await framedPdf(page)), await mupdf.render(plain))).toBe(0);

  await drop(page, { 'error.pdf': '<!doctype html><h1>404</h1>' });
  await page
    .getByRole('alert')
    .filter({ hasText: /error\.pdf.*HTML/ })
    .waitFor();
});

test('several PDFs are merged', async () => {
  const page = await visit();
  await drop(page, {
    'a.pdf': await renderPdf(pagesSaying('One', 'Two')),
    'b.pdf': await renderPdf(pagesSaying('Three')),
  });
  await whenNamed(page, 'Merged');
  const pdf = await downloadOf(page);
  expect(await qpdfCheck(pdf)).toEqual([]);
  for (const [i, word] of ['One', 'Two', 'Three'].entries()) expect(await mupdf.text(pdf, { page: i })).toContain(word);
});

test('bad files in a drop are each reported, and the others are taken', async () => {
  const page = await visit();
  await drop(page, {
    'bad.pdf': 'not a PDF',
    'good.pdf': await renderPdf(pagesSaying('Good')),
    'bad.zip': 'not a ZIP file',
    'bad.json': Buffer.from('{"é": 1}', 'latin1'),
    'photo.png': png,
  });
  for (const name of ['bad.pdf', 'bad.zip', 'bad.json'])
    await page.getByRole('alert').filter({ hasText: name }).waitFor({ timeout: 20_000 });
  await whenNamed(page, 'good');
  await expect.poll(() => downloadedSource(page)).toContain('photo.png');
  expect(await mupdf.text(await downloadOf(page))).toContain('Good');
});

// These files are what version 1 wrote. They never change: a new version adds its own.
test.each(['link', 'ZIP file', 'draft'])('a %s of version 1 opens whole', async (kind) => {
  const page = await newPage();
  if (kind === 'draft') {
    await page.goto(`${siteUrl()}icon.svg`);
    await page.evaluate(storeDraft, JSON.parse(readFileSync(`${FROZEN}/draft-1.json`, 'utf8')));
  }
  await page.goto(siteUrl() + (kind === 'link' ? readFileSync(`${FROZEN}/link-1.txt`, 'utf8').trim() : ''));
  if (kind === 'ZIP file') await drop(await ready(page), { 'old.zip': readFileSync(`${FROZEN}/project-1.zip`) });
  await whenNamed(page, 'Grüße');
  const pdf = await downloadOf(page);
  expect(await mupdf.text(pdf)).toContain('Grüße aus Version 1');
  const { data, width } = await mupdf.render(pdf);
  expect([...data.subarray(4 * (width * 75 + 25)).slice(0, 3)]).toEqual([0, 128, 128]);
});

async function storeDraft({ localStorage: settings, database, store, records }) {
  Object.assign(localStorage, settings);
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => {
    const created = opening.result.createObjectStore(store);
    for (const [key, value] of Object.entries(records)) {
      created.put(
        key.startsWith('assets/') ? value.map(([name, bytes]) => [name, Uint8Array.from(bytes)]) : value,
        key,
      );
    }
  };
  await new Promise((resolve) => opening.addEventListener('success', resolve));
}
