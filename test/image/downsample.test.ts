import { createPdf, type ImageInput, type Op } from 'platen-pdf';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { shrink } from '../../lib/image/resample.js';
import { makePng, photoJpeg, photoPng } from '../fixtures/index.js';
import { differingShare, judges, qpdfCheck, writePng } from '../judges/index.js';

const draw = (id: string, width: number, height: number): Op => ({
  type: 'draw-image',
  data: { id, x: 0, y: 0, width, height },
});

function storedSizes(pdf: Uint8Array) {
  return [
    ...Buffer.from(pdf)
      .toString('latin1')
      .matchAll(/\/Width (\d+) ?\/Height (\d+)/g),
  ].map(([, w, h]) => `${w}x${h}`);
}

async function documentWith(input: ImageInput, width: number, height: number) {
  const doc = createPdf();
  const { id } = await doc.addImage(input);
  doc.addPage({ size: [width, height] }).draw([draw(id, width, height)]);
  return { doc, id };
}

const jpeg = () => sharp(photoJpeg(600, 400));

it.each([
  ['a colour JPEG', () => jpeg().toBuffer(), ['150x100']],
  ['a gray JPEG', () => jpeg().toColourspace('b-w').toBuffer(), ['150x100']],
  ['a CMYK JPEG', () => jpeg().toColourspace('cmyk').toBuffer(), ['150x100']],
  ['a turned JPEG', () => jpeg().withMetadata({ orientation: 6 }).toBuffer(), ['100x150']],
  ['a PNG with alpha', () => photoPng(600, 400), ['150x100', '150x100']],
  ['a 16-bit PNG', () => jpeg().toColourspace('rgb16').png().toBuffer(), ['150x100']],
  ['a PNG with a palette', () => jpeg().png({ palette: true, effort: 1 }).toBuffer(), ['150x100']],
])('shrinks %s and keeps its look', async (name, make, sizes) => {
  const { doc } = await documentWith(await make(), 75, 50);
  const small = await doc.save({ imageDpi: 144 });
  const full = await doc.save();
  expect(storedSizes(small)).toEqual(sizes);
  expect(storedSizes(full)[0]).toBe('600x400');
  expect(small.length).toBeLessThan(full.length);
  expect(await qpdfCheck(small)).toEqual([]);
  for (const judge of judges) {
    const picture = await judge.render(small, { scale: 2 });
    writePng(`downsample/${name} in ${judge.name}`, picture);
    expect(differingShare(picture, await judge.render(full, { scale: 2 }), 24), judge.name).toBeLessThan(0.02);
  }
});

it('goes by the largest drawing, through groups', async () => {
  const { doc, id } = await documentWith(photoJpeg(600, 400), 30, 20);
  const group = doc.addGroup({ width: 60, height: 40, ops: [draw(id, 60, 40)] });
  doc.addPage({ size: 'a4' }).draw([draw(group.id, 180, 120), draw(id, 90, 60)]);
  expect(storedSizes(await doc.save({ imageDpi: 72 }))).toEqual(['180x120']);
});

it('leaves an image that is coarse enough as it is', async () => {
  const { doc } = await documentWith(
    makePng(20, 20, (x, y) => [x, y, 0]),
    20,
    20,
  );
  expect(await doc.save({ imageDpi: 150 })).toEqual(await doc.save());
  await expect(doc.save({ imageDpi: 0 })).rejects.toMatchObject({ code: 'invalid-argument' });
});

it('averages areas, and gives invisible pixels no say', () => {
  const source = { width: 3, height: 3, components: 1, data: Uint8Array.of(90, 0, 0, 0, 90, 0, 0, 0, 180) };
  expect([...shrink(source, 2, 2).data]).toEqual([50, 10, 10, 90]);
  expect([...shrink(source, 1, 1, Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 255)).data]).toEqual([180]);
});
