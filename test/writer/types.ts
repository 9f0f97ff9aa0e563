// Compiled, not run, by coverage.test.ts.
import { Content, calibratedSpace, Pdf } from 'platen-pdf/writer';
import * as s from '../../lib/object/schema.js';

const pdf = new Pdf();
const [id, parent] = [pdf.ref(), pdf.ref()];

pdf.page(id, { parent, mediaBox: [0, 0, 595, 842], resources: {} });
pdf.page(id, { parent, resources: { fonts: { F1: { baseFont: 'Courier' } } }, extra: { Mine: [1, 'Name'] } });
pdf.colorSpace(id, calibratedSpace('srgb'));
pdf.destination(id, [parent, 'XYZ', 0, null, 1]);
pdf.colorSpace(id, ['Separation', 'Gold', 'DeviceCMYK', { domain: [0, 1], n: 1 }]);
pdf.formXObject(id, new Content().finish(), { bbox: [0, 0, 1, 1], filter: 'FlateDecode' });
pdf.catalog(id, { pages: parent, names: { destinations: { names: { intro: [parent, 'Fit'] } } } });
// @ts-expect-error: /Parent is required
pdf.page(id, { mediaBox: [0, 0, 595, 842] });
// @ts-expect-error: a rectangle has four numbers
pdf.page(id, { parent, mediaBox: [595, 842] });
// @ts-expect-error: /BBox is required
pdf.formXObject(id, '', {});
// @ts-expect-error: there is no such key
pdf.catalog(id, { pages: parent, colour: 1 });
// @ts-expect-error: there is no such blend mode
pdf.extGraphics(id, { blendMode: 'Multiple' });

const Index = s.dictionary(
  { Type: 'XRef' },
  { size: s.required('Size', s.integer), index: s.optional('Index', s.numbers), note: s.optional('Note', s.text) },
  { index: ({ size }) => [0, size] },
);
export const read: { size: number; index: number[]; note?: string } = Index.read(null);
// @ts-expect-error: an optional entry may be absent
export const note: string = Index.read(null).note;
