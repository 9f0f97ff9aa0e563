import { createPdf, type ImageInput } from 'platen-pdf';

/** A PDF of one page that the image fills, at one point for each pixel. */
export async function imagePage(input: ImageInput, page = 1) {
  const doc = createPdf();
  const { id, width, height } = await doc.addImage(input, { page });
  doc.addPage({ size: [width, height] }).draw([{ type: 'draw-image', data: { id, x: 0, y: 0, width, height } }]);
  return { pdf: await doc.save(), width, height, warnings: doc.warnings };
}
