// Each image goes on a page at one point for each pixel, and must look there as an independent decoder shows it.
import sharp from 'sharp';
import { PdfError } from '../../lib/base/error.js';
import { imagePage } from '../image/page.js';
import { referencePicture } from '../image/reference.js';
import { differingShare, type Judge, mupdf, pdfium } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

/** The difference in a channel that rounding explains; that lossy decoders have; and that colour management has. */
const TOLERANCES = { exact: 3, lossy: 16, managed: 64 };

async function kindOf(bytes: Uint8Array) {
  const metadata = await ifReadable(() => sharp(bytes).metadata());
  if (metadata?.space === 'cmyk') return 'managed';
  return metadata?.format === 'jpeg' || metadata?.icc || Buffer.from(bytes).includes('\xff\xd8\xff', 0, 'latin1')
    ? 'lossy'
    : 'exact';
}

export default {
  folder: 'images',
  pattern: /\.(png|jpe?g|gif|bmp|tiff?|webp)$/i,
  figures: {
    'matches in MuPDF': { target: 1 },
    'matches in PDFium': { target: 1 },
    'damaged files give an error or a picture': { target: 1 },
  },
  async check(bytes) {
    const expected = await ifReadable(() => referencePicture(bytes));
    if (!expected) {
      const outcome = await imagePage(bytes).then(
        () => true as const,
        (error) => error instanceof PdfError || String(error),
      );
      return { 'damaged files give an error or a picture': outcome };
    }
    const { pdf } = await imagePage(bytes);
    const kind = await kindOf(bytes);
    const verdictOf = async (judge: Judge) => {
      const share = differingShare(await judge.render(pdf), expected, TOLERANCES[kind]);
      return share <= (kind === 'exact' ? 0 : 0.01) || `${(share * 100).toFixed(1)}% of the pixels differ (${kind})`;
    };
    return { 'matches in MuPDF': await verdictOf(mupdf), 'matches in PDFium': await verdictOf(pdfium) };
  },
} satisfies Suite;
