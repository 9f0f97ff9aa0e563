import axe from 'axe-core';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../playground/gallery/examples.js';
import { writeOutput } from '../../judges/index.js';
import { PHONE, paste, press, ready, siteUrl, visit } from './visitor.js';

/** Also leaves a screenshot in test/output/playground. */
async function seriousFindings(page, name: string): Promise<string[]> {
  writeOutput(`playground/${name}.png`, await page.screenshot());
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ iframes: false, preload: false }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

test.each([
  ['desktop', 'light'],
  ['desktop', 'dark'],
  ['phone', 'light'],
  ['phone', 'dark'],
])('axe finds nothing serious on a %s in the %s theme', { timeout: 300_000 }, async (device, colorScheme) => {
  const page = await visit(siteUrl(), { colorScheme, ...(device === 'phone' && PHONE) });
  await page.locator('iframe.front, .sheet img').waitFor();
  expect(await page.locator('html').getAttribute('data-theme')).toBe(colorScheme);
  expect(await seriousFindings(page, `${device}-${colorScheme}`)).toEqual([]);

  if (device === 'phone') await press(page, 'Source');
  await paste(page, '{\n  "pages": [{ "size": "a44", "rotate": 7, "landscape": true }]\n}');
  await page.getByRole('button', { name: /a44/ }).waitFor();
  await press(page, 'Export');
  expect(await seriousFindings(page, `${device}-${colorScheme}-error`)).toEqual([]);

  await press(page, 'Gallery');
  await expect.poll(() => page.locator('.thumbnail img').count()).toBe(EXAMPLES.length);
  expect(await seriousFindings(page, `${device}-${colorScheme}-gallery`)).toEqual([]);
});

test('the keyboard reaches every part, and the theme and the split outlast a reload', async () => {
  const page = await visit();
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim());
  const tabTo = async (name: RegExp) => {
    for (let presses = 0; presses < 20 && !name.test(await focused()); presses++) await page.keyboard.press('Tab');
    expect(await focused()).toMatch(name);
  };
  const editorWidth = async () => (await page.locator('.source').boundingBox()).width;

  await tabTo(/^Gallery$/);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Escape');
  await expect.poll(focused).toBe('Gallery');
  await tabTo(/^Use the dark theme$/);
  await page.keyboard.press('Enter');
  await tabTo(/^Source of the document/);
  await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')]);
  await page.keyboard.press('Escape');
  await tabTo(/^Width of the editor$/);
  await page.keyboard.press('ArrowLeft');
  expect(await editorWidth()).toBeCloseTo(1440 * 0.48, 0);
  await tabTo(/^Pages$/);

  await page.getByRole('separator').hover();
  await page.mouse.down();
  await page.mouse.move(1008, 400, { steps: 4 });
  await page.mouse.up();
  await page.reload();
  await ready(page);
  expect(await editorWidth()).toBeCloseTo(1008, 0);
  expect(await page.locator('.monaco-editor.vs-dark').count()).toBeGreaterThan(0);
});
