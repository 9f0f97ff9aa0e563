import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { mupdf, qpdfCheck, writeOutput } from '../judges/index.js';
import { blocksOf, manualPages, moduleOf } from './blocks.js';
import { samples } from './samples.js';

/** Runs an example, and leaves what it declares in sight of the page's later examples. */
async function runExample(name: string, code: string): Promise<void> {
  for (const [sample, make] of Object.entries(samples)) {
    if (code.includes(sample) && !(sample in globalThis)) vi.stubGlobal(sample, await make());
  }
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const { declaredInDocs } = await import(writeOutput(`${name}.ts`, moduleOf(code)));
  for (const [key, value] of Object.entries(declaredInDocs)) vi.stubGlobal(key, value);
}

/** Gives a sample for whatever file a document names. */
function resolve(name: string) {
  if (/\.jpe?g$/.test(name)) return samples.jpegBytes();
  return /\.(ttf|otf|woff2?)$/.test(name) ? samples.fontBytes() : samples.imageBytes();
}

async function renderExample(code: string): Promise<void> {
  const { renderPdf } = await import('platen-pdf');
  const pdf = await renderPdf(code, { resolve });
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await mupdf.pageCount(pdf)).toBeGreaterThanOrEqual(JSON.parse(code).pages.length);
}

describe.each(manualPages())('%s', (page) => {
  afterAll(() => void vi.unstubAllGlobals());

  test('links to files that exist', () => {
    const prose = readFileSync(page, 'utf8').replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });

  for (const { language, line, code } of blocksOf(page)) {
    if (language === 'ts') test(`runs the example at line ${line}`, () => runExample(`manual/${page}-${line}`, code));
    if (language === 'json' && /^\s*\{[\s\S]*"pages": *\[/.test(code)) {
      test(`renders the document at line ${line}`, () => renderExample(code));
    }
  }
});
