// Real forms: listed as MuPDF lists them, filled, and flattened.
import { loadPdf, PdfError } from 'platen-pdf';
import { type FormField, flattenAnnotations, getForm } from 'platen-pdf/forms';
import { differingShare, mupdf, pdfium, withMupdf, writePng } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

const MAX_DIFFERENCE = 0.002;
const MAX_RENDERED_PAGES = 2;

function widgetsByMupdf(pdf: Uint8Array, password?: string) {
  return withMupdf(
    pdf,
    (doc) =>
      Array.from({ length: doc.countPages() }, (_, index) => doc.loadPage(index).getWidgets())
        .flat()
        .filter((widget) => widget.getObject().getInheritable('FT').isName())
        .map((widget) => ({ name: widget.getName(), value: widget.getValue() })),
    { password },
  );
}

/** Letters that differ from field to field, and fit into small boxes. */
function sampleValue({ type, options, maxLength, widgets }: FormField, index: number) {
  if (type === 'button' || type === 'signature') return undefined;
  if (type !== 'text') return options.findLast(({ value, label }) => value.trim() && label.trim())?.value;
  const room = Math.min(
    ...widgets.map(({ rect }) => Math.max(1, Math.floor(Math.min(rect.width, 4 * rect.height) / 12))),
  );
  return `${'QXZ'[index % 3]}${index.toString(36)}w`.slice(0, Math.min(maxLength ?? room, room));
}

/** The characters whose middles lie in each rectangle, which has its origin at the lower left. */
function textsAt(pdf: Uint8Array, places: FormField['widgets'], password?: string) {
  return withMupdf(
    pdf,
    (doc) => {
      const texts = places.map(() => '');
      for (const number of new Set(places.map(({ page }) => page))) {
        const page = doc.loadPage(number - 1);
        const height = page.getBounds()[3];
        page.toStructuredText('preserve-whitespace,clip=no').walk({
          onChar(character, _origin, _font, _size, quad) {
            const [x, y] = [(quad[0] + quad[6]) / 2, height - (quad[1] + quad[7]) / 2];
            for (const [i, { page: on, rect }] of places.entries()) {
              const inside =
                Math.abs(x - rect.x - rect.width / 2) < rect.width / 2 + 2 &&
                Math.abs(y - rect.y - rect.height / 2) < rect.height / 2 + 2;
              if (on === number && inside) texts[i] += character;
            }
          },
        });
      }
      return texts;
    },
    { password },
  );
}

const squeeze = (text: string) => text.replace(/\s/g, '');

export default {
  folder: 'pdf',
  timeoutSeconds: 120,
  figures: {
    'lists the fields that MuPDF lists': { target: 0.99 },
    'MuPDF reads the filled values': { target: 0.99 },
    'MuPDF finds the filled values on the flattened page': { target: 0.99 },
    'flattening keeps the pixels and leaves no field': { target: 0.99 },
  },
  async check(bytes, { name, password, fields: count }) {
    if (count === 0) return {};
    const theirs = await ifReadable(() => widgetsByMupdf(bytes, password));
    if (!theirs?.length) return {};
    const doc = await loadPdf(bytes, { password });
    const form = getForm(doc);
    const { fields } = form;
    const names = new Set(fields.map((field) => field.name));
    const missed = theirs.find((widget) => widget.name.split('.').every(Boolean) && !names.has(widget.name));
    const listed = { 'lists the fields that MuPDF lists': !missed || `${missed.name} is missing` };
    if (form.type === 'xfa') return listed;

    const values = new Map<string, [FormField, string]>();
    for (const [index, field] of fields.entries()) {
      const value = sampleValue(field, index);
      if (value !== undefined && !values.has(field.name)) values.set(field.name, [field, value]);
    }
    const input = Object.fromEntries([...values].map(([key, [, value]]) => [key, value]));
    await form.fill(input).catch(async (error) => {
      // Options may be in any script.
      if (!(error instanceof PdfError) || error.code !== 'missing-glyph') throw error;
      const { notoSansCjk } = await import('../fixtures/index.js');
      await form.fill(input, { fallbackFonts: (await doc.addFont(await notoSansCjk())).id });
    });
    const filled = await doc.save({ incremental: true });
    const texts = [...values.values()].filter(([{ type }]) => type !== 'checkbox' && type !== 'radio');
    const read = await widgetsByMupdf(filled, password);
    const misread = texts.find(([field, value]) =>
      read.some((widget) => widget.name === field.name && widget.value !== value),
    );

    // A comment that lies under a field would else cover it.
    await flattenAnnotations(doc);
    await form.flatten();
    const flat = await doc.save();
    const expected = texts.flatMap(([field, value]) => {
      const text = field.password ? '*' : (field.options.find((option) => option.value === value)?.label ?? value);
      return (
        field.widgets
          .filter(({ hidden, rect, page }) => {
            const { width, height } = doc.pages[page - 1];
            const isOnPage = rect.x < width && rect.y < height && rect.x + rect.width > 0 && rect.y + rect.height > 0;
            return !hidden && isOnPage && rect.width > 0 && rect.height > 0;
          })
          // The end of a long option may be cut off.
          .map((widget) => ({ ...widget, name: field.name, text: squeeze(text).slice(0, 4) }))
      );
    });
    const found = await textsAt(flat, expected, password);
    const lost = expected.findIndex(({ text }, i) => !squeeze(found[i]).includes(text));

    let flattened: true | string = (await widgetsByMupdf(flat, password)).length === 0 || 'widgets remain';
    // MuPDF draws a sign of its own in place of an empty signature field.
    const unsigned = fields
      .filter(({ signed }) => signed === false)
      .flatMap(({ widgets }) => widgets.map(({ page }) => page));
    const numbers = new Set(fields.flatMap(({ widgets }) => widgets.map(({ page }) => page)));
    for (const number of [...numbers].slice(0, MAX_RENDERED_PAGES)) {
      const judge = unsigned.includes(number) ? pdfium : mupdf;
      const [before, after] = [
        await judge.render(filled, { page: number - 1, password }),
        await judge.render(flat, { page: number - 1, password }),
      ];
      const share = differingShare(before, after);
      if (share <= MAX_DIFFERENCE) continue;
      flattened = `${(share * 100).toFixed(1)}% of the pixels of page ${number} differ`;
      writePng(`form-failures/${name}-before`, before);
      writePng(`form-failures/${name}-after`, after);
    }
    return {
      ...listed,
      'MuPDF reads the filled values': texts.length === 0 ? undefined : !misread || `${misread[0].name} differs`,
      'MuPDF finds the filled values on the flattened page':
        expected.length === 0
          ? undefined
          : lost < 0 || `${expected[lost].name} shows "${found[lost]}", not "${expected[lost].text}"`,
      'flattening keeps the pixels and leaves no field': flattened,
    };
  },
} satisfies Suite;
