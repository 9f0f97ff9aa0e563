import { PDFDocument, StandardFonts } from 'pdf-lib';
import { pressIntent } from '../conformance/documents.js';
import { logoPng, notoSans, notoSansCjk, notoSansFor, photoJpeg } from '../fixtures/index.js';
import { qpdf } from '../judges/index.js';

async function samplePdf(heading: string, pageCount: number) {
  const pdf = await PDFDocument.create();
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  pdf.setTitle(heading);
  for (let number = 1; number <= pageCount; number++) {
    pdf.addPage().drawText(`${heading}\nHello, world\nDraft, page ${number}`, { font, x: 50, y: 780, size: 14 });
  }
  return pdf.save();
}

async function sampleForm() {
  const pdf = await PDFDocument.create();
  const [page, form] = [pdf.addPage(), pdf.getForm()];
  const row = (index: number, width = 200) => ({ x: 50, y: 780 - 30 * index, width, height: 20 });
  form.createTextField('name').addToPage(page, row(0));
  form.createTextField('email').addToPage(page, row(1));
  form.createCheckBox('agree').addToPage(page, row(2, 20));
  const plan = form.createRadioGroup('plan');
  plan.addOptionToPage('basic', page, row(3, 20));
  plan.addOptionToPage('pro', page, row(4, 20));
  const country = form.createDropdown('country');
  country.addOptions(['France', 'Germany', 'Japan']);
  country.addToPage(page, row(5));
  return pdf.save();
}

async function encryptedPdf() {
  const args = ['--encrypt', 'secret', 'owner', '256', '--', 'in.pdf', 'out.pdf'];
  return (await qpdf(args, await samplePdf('Report', 5))).output;
}

/** What the examples may use without declaring it. docs/contributing.md describes each. */
export const samples: Record<string, () => unknown> = {
  fontBytes: () => notoSans(),
  boldFontBytes: () => notoSans('700Bold'),
  italicFontBytes: () => notoSans('400Regular_Italic'),
  iccBytes: async () => (await pressIntent()).profile,
  cjkFontBytes: notoSansCjk,
  arabicFontBytes: () => notoSansFor('Arabic'),
  imageBytes: () => logoPng(),
  jpegBytes: () => photoJpeg(),
  pdfBytes: () => samplePdf('Report', 5),
  otherPdfBytes: () => samplePdf('Appendix', 2),
  formBytes: sampleForm,
  encryptedBytes: encryptedPdf,
  svgText: () =>
    '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80"><circle cx="40" cy="40" r="30"/></svg>',
  writableStream: () => new WritableStream(),
};
