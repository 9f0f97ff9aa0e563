import type { PdfDocument } from 'platen-pdf';
import { type Body, pdfOf } from '../fixtures/index.js';
import { qpdf, withMupdf } from '../judges/index.js';

interface Book {
  /** Entries of the catalog, of the page tree's root, and of each page. */
  catalog?: string;
  root?: string;
  pages?: string[];
  /** Each page's content. */
  contents?: string[];
  /** From number 30 on. */
  objects?: Record<number, Body>;
}

/** Pages 10, 11 and so on, 200 points square, that say `name` and their number unless `contents` are given. */
export function book(name: string, { catalog = '', root, pages = ['', ''], contents, objects }: Book = {}): Uint8Array {
  const all: Record<number, Body> = {
    1: `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    2: `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, i) => `${10 + i} 0 R`).join(' ')}]
      ${root ?? '/MediaBox[0 0 200 200]/Resources<</Font<</F 3 0 R>>>>'}>>`,
    3: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
    ...objects,
  };
  pages.forEach((entries, i) => {
    all[10 + i] = `<</Type/Page/Parent 2 0 R/Contents ${20 + i} 0 R${entries}>>`;
    all[20 + i] = ['', contents?.[i] ?? `BT /F 12 Tf 20 100 Td (${name}${i + 1}) Tj ET`];
  });
  return pdfOf(all);
}

export function link(target: string): string {
  return `<</Type/Annot/Subtype/Link/Rect[10 10 50 30]/Border[0 0 0]${target}>>`;
}

/** One grey pixel row whose bytes spell `text`, so that a test can look for it. */
export function image(text: string): Body {
  return [`/Subtype/Image/Width ${text.length}/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray`, text];
}

/** The file as text, with every object and stream unpacked, whether or not anything uses it. */
export async function unpacked(pdf: Uint8Array): Promise<string> {
  const args = ['--qdf', '--preserve-unreferenced', '--object-streams=disable', '--no-original-object-ids'];
  const { output, stderr } = await qpdf([...args, 'in.pdf', 'out.pdf'], pdf);
  if (!output) throw new Error(stderr);
  return Buffer.from(output).toString('latin1');
}

/** What MuPDF finds, with pages as indexes. */
export function survey(pdf: Uint8Array) {
  return withMupdf(pdf, (doc) => {
    const pages = Array.from({ length: doc.countPages() }, (_, index) => doc.loadPage(index));
    const outline = (items) =>
      (items ?? []).map(({ title, page, down }) => (down ? [title, page, outline(down)] : [title, page]));
    return {
      texts: pages.map((page) => page.toStructuredText('').asText().trim()),
      labels: pages.map((page) => page.getLabel()),
      links: pages.map((page) =>
        page.getLinks().map((one) => (one.isExternal() ? one.getURI() : doc.resolveLink(one))),
      ),
      fields: pages.map((page) => Object.fromEntries(page.getWidgets().map((one) => [one.getName(), one.getValue()]))),
      bookmarks: outline(doc.loadOutline()),
      layers: Array.from({ length: doc.countLayers() }, (_, i) => [doc.getLayerName(i), doc.isLayerVisible(i)]).sort(),
    };
  });
}

/** How many of a document's objects are held as the syntax of another file. */
export function countUnparsed({ objects }: PdfDocument): number {
  return Array.from({ length: objects.size }, (_, id) => objects.unparsedAt(id)).filter(Boolean).length;
}
