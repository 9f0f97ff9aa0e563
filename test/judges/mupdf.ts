import type * as Mupdf from 'mupdf';
import type { Judge, ReadOptions } from './judge.js';

/** Opens `pdf` for anything else MuPDF can tell. `messages` fills with its warnings and errors. */
export async function withMupdf<T>(
  pdf: Uint8Array,
  use: (doc: Mupdf.PDFDocument, library: typeof Mupdf, messages: string[]) => T,
  { password = '' }: ReadOptions = {},
): Promise<T> {
  const library = await import('mupdf');
  const messages: string[] = [];
  library.setLog((message) => messages.push(message));
  const doc = library.Document.openDocument(pdf, 'application/pdf') as Mupdf.PDFDocument;
  try {
    if (doc.needsPassword() && !doc.authenticatePassword(password)) throw new Error('MuPDF: wrong password');
    return await use(doc, library, messages);
  } finally {
    doc.destroy();
  }
}

function withPage<T>(pdf: Uint8Array, options: ReadOptions, use: (page: Mupdf.Page, library: typeof Mupdf) => T) {
  const usePage = (doc: Mupdf.PDFDocument, library: typeof Mupdf) => {
    const page = doc.loadPage(options.page ?? 0);
    try {
      return use(page, library);
    } finally {
      page.destroy();
    }
  };
  return withMupdf(pdf, usePage, options);
}

export const mupdf = {
  name: 'MuPDF',

  render: (pdf: Uint8Array, options: ReadOptions = {}) =>
    withPage(pdf, options, (page, { Matrix, ColorSpace }) => {
      const { scale = 1 } = options;
      const pixmap = page.toPixmap(Matrix.scale(scale, scale), ColorSpace.DeviceRGB, false, true);
      const [width, height, rgb] = [pixmap.getWidth(), pixmap.getHeight(), pixmap.getPixels()];
      const data = new Uint8Array(width * height * 4).fill(255);
      for (let from = 0, to = 0; to < data.length; from += 3, to += 4) {
        data[to] = rgb[from];
        data[to + 1] = rgb[from + 1];
        data[to + 2] = rgb[from + 2];
      }
      pixmap.destroy();
      return { width, height, scale, data };
    }),

  text: (pdf: Uint8Array, options: ReadOptions = {}) =>
    withPage(pdf, options, (page) => {
      const structured = page.toStructuredText('preserve-whitespace');
      const text = structured.asText();
      structured.destroy();
      return text.replace(/\n\n/g, '\n').trim();
    }),

  pageCount: (pdf: Uint8Array, options?: ReadOptions) => withMupdf(pdf, (doc) => doc.countPages(), options),

  /** Whether MuPDF had to rebuild the cross-reference to read every object. */
  wasRepaired: (pdf: Uint8Array, options?: ReadOptions) =>
    withMupdf(
      pdf,
      (doc) => {
        doc.countPages();
        for (let number = 1; number < doc.countObjects(); number++) {
          const reference = doc.newIndirect(number);
          reference.isDictionary();
          reference.destroy();
        }
        return doc.wasRepaired();
      },
      options,
    ),
} satisfies Judge & Record<string, unknown>;
