import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import type { Judge, ReadOptions } from './judge.js';
import { decodePng } from './pixels.js';
import { systemProgram } from './system.js';

function run(tool: string, pdf: Uint8Array, { page = 0, password }: ReadOptions, args: string[]): Buffer {
  const program = join(dirname(systemProgram('PDFTOPPM', ['pdftoppm'], 'poppler-utils')), tool);
  const common = ['-f', `${page + 1}`, '-l', `${page + 1}`, ...(password ? ['-upw', password] : [])];
  return execFileSync(program, [...common, ...args], { input: pdf, stdio: 'pipe', maxBuffer: 2 ** 30 });
}

export const poppler: Judge = {
  name: 'Poppler',
  async render(pdf, options = {}) {
    const { scale = 1, overprint } = options;
    return decodePng(
      run('pdftoppm', pdf, options, [
        ...(overprint ? ['-overprint'] : []),
        '-png',
        '-cropbox',
        '-r',
        `${72 * scale}`,
        '-',
      ]),
      scale,
    );
  },
  text: async (pdf, options = {}) => run('pdftotext', pdf, options, ['-raw', '-', '-']).toString().trim(),
  pageCount: async (pdf, options = {}) =>
    Number(/^Pages: +(\d+)/m.exec(run('pdfinfo', pdf, options, ['-']).toString())?.[1]),
};
