import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withMupdf, writeOutput } from '../../judges/index.js';

export const SEVEN_MANUALS = ['R-FAQ', 'R-admin', 'R-data', 'R-exts', 'R-intro', 'R-ints', 'R-lang'];

export function manual(name: string): Uint8Array {
  const path = join(process.env.R_MANUALS ?? '/usr/share/R/doc/manual', `${name}.pdf`);
  if (!existsSync(path)) {
    throw new Error(`${path} is missing: run "apt-get install r-doc-pdf", or set R_MANUALS to a folder of R's manuals`);
  }
  return new Uint8Array(readFileSync(path));
}

/** A manual's text as MuPDF reads it, kept between runs. */
export async function manualText(name: string): Promise<string> {
  const kept = `bench/text/${name}.txt`;
  if (!existsSync(`test/output/${kept}`)) {
    const pages = await withMupdf(manual(name), (doc) =>
      Array.from({ length: doc.countPages() }, (_, page) => doc.loadPage(page).toStructuredText('').asText()),
    );
    writeOutput(kept, pages.join('\n'));
  }
  return readFileSync(`test/output/${kept}`, 'utf8');
}

/** Different lines of real prose, about 90 characters each. */
export async function proseLines(count: number): Promise<string[]> {
  const text = (await manualText('R-exts')) + (await manualText('R-intro'));
  const words = text.split(/\s+/).filter((word) => /^\(?[A-Za-z]{1,20}[,.;:)]?$/.test(word));
  const lines = new Set<string>();
  for (let next = 0; lines.size < count; ) {
    // Each pass over the words breaks them at other places.
    const width = 86 - (Math.floor(next / words.length) % 20);
    let line = words[next++ % words.length];
    while (line.length < width) line += ` ${words[next++ % words.length]}`;
    lines.add(line);
  }
  return [...lines];
}
