import sharp from 'sharp';
import { createPdf, type Op } from '../../lib/index.js';
import { notoSans } from '../fixtures/index.js';

type Tag = Extract<Op, { type: 'begin-tag' }>['data'];

export function tag(init: Tag | Tag['tag'], ...inside: (Op | Op[])[]): Op[] {
  const data = typeof init === 'string' ? { tag: init } : init;
  return [{ type: 'begin-tag', data }, ...inside.flat(), { type: 'end-tag' }];
}

export function text(content: string, y = 700, x = 50, font = 'body'): Op {
  return { type: 'draw-text', data: { text: content, x, y, font } };
}

export function box(more: object = {}): Op {
  return { type: 'draw-rect', data: { x: 50, y: 50, width: 100, height: 50, ...more } };
}

export const link: Op = {
  type: 'draw-link',
  data: { x: 50, y: 600, width: 80, height: 12, url: 'https://example.com/' },
};

/** A titled English document with the font `body`, and a page for each list of ops. */
export async function documentOf(...pages: Op[][]) {
  const doc = createPdf({ title: 'Report', language: 'en', author: 'Ada', creationDate: '2024-05-06T07:08:09Z' });
  await doc.addFont(notoSans(), { id: 'body' });
  for (const ops of pages) doc.addPage().draw(ops);
  return doc;
}

/** The press profile that libvips comes with. */
export async function pressIntent() {
  const pixel = sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } });
  const { icc } = await sharp(await pixel.withIccProfile('cmyk').jpeg().toBuffer()).metadata();
  return { profile: new Uint8Array(icc as Buffer), identifier: 'Test press' };
}
