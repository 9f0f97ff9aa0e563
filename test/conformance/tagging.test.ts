import { describe, expect, it } from 'vitest';
import { checkConformance, saveConforming } from '../../lib/conformance/index.js';
import { getForm } from '../../lib/forms/index.js';
import { loadPdf, type Op, streamPdf } from '../../lib/index.js';
import { latin1Text, notoSans } from '../fixtures/index.js';
import { differingShare, mupdf, qpdfCheck, withPdfjs } from '../judges/index.js';
import { box, documentOf, link, tag, text } from './documents.js';

interface Node {
  role?: string;
  type?: string;
  id?: string;
  children?: Node[];
}

/** A page's structure tree as pdf.js reads it, with the text of each piece of content. */
function outline(pdf: Uint8Array, number = 1) {
  return withPdfjs(pdf, async (doc) => {
    const page = await doc.getPage(number);
    const texts: Record<string, string> = {};
    let id = '';
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if ('str' in item) texts[id] = (texts[id] ?? '') + item.str.trim();
      else id = item.id;
    }
    const show = (node: Node): string =>
      node.role
        ? `${node.role}(${node.children?.map(show).join(' ')})`
        : node.type === 'content'
          ? (texts[node.id ?? ''] ?? '-')
          : '@';
    return ((await page.getStructTree()) as Node).children?.map(show).join(' ');
  });
}

describe('tags', () => {
  it('build a tree that pdf.js reads, and change no pixel', async () => {
    const ops = [
      ...tag('H1', text('Title', 780)),
      ...tag('P', text('See', 600, 20), tag('Link', text('this', 600), link), text('now', 600, 90)),
      ...tag(
        { tag: 'L', numbering: 'decimal' },
        tag('LI', tag('Lbl', text('1.', 500)), tag('LBody', text('One', 500, 70))),
      ),
      ...tag({ tag: 'Figure', alt: 'A box' }, box()),
      ...tag('Artifact', tag('P', text('Page 1', 20))),
    ];
    const pdf = await (await documentOf(ops)).save();
    expect(await outline(pdf)).toBe('Document(H1(Title) P(See Link(this @) now) L(LI(Lbl(1.) LBody(One))) Figure(-))');
    expect(await qpdfCheck(pdf)).toEqual([]);
    const plain = await (await documentOf(ops.filter(({ type }) => !type.endsWith('-tag')))).save();
    expect(differingShare(await mupdf.render(pdf), await mupdf.render(plain), 0)).toBe(0);
  });

  it('continue an element by its id, on a later page and after a save', async () => {
    const doc = await documentOf(tag({ tag: 'P', id: 'p' }, text('Start')));
    await doc.save();
    doc.addPage().draw(tag({ tag: 'P', id: 'p' }, text('End')));
    const pdf = await doc.save({ readable: true });
    expect(latin1Text(pdf).match(/\/S \/P\b/g)).toHaveLength(1);
    expect(await outline(pdf, 2)).toBe('Document(P(End))');
    expect(() => doc.pages[0].draw(tag({ tag: 'H1', id: 'p' }))).toThrow(/belongs to a P/);
  });

  it('nest properly with sections that they overlap', async () => {
    const ops: Op[] = [
      { type: 'begin-tag', data: { tag: 'P' } },
      box(),
      { type: 'save-graphics-state' },
      box(),
      { type: 'end-tag' },
      { type: 'restore-graphics-state' },
    ];
    const pdf = latin1Text(await (await documentOf(ops)).save({ readable: true }));
    const brackets = pdf.match(/BDC$|^(EMC|q|Q)$/gm)?.map((word) => ({ BDC: '[', EMC: ']', q: '(', Q: ')' })[word]);
    let rest = brackets?.join('') ?? '';
    expect(rest).toContain('[');
    while (/\(\)|\[\]/.test(rest)) rest = rest.replace(/\(\)|\[\]/, '');
    expect(rest).toBe('');
  });

  it('work inside translucent groups, each of which gets its own form', async () => {
    const group: Op = { type: 'draw-group', data: { opacity: 0.5, ops: tag('P', text('Faint'), link) } };
    const pdf = await saveConforming(await documentOf([group, group]), 'pdf/ua-1', { readable: true });
    expect(latin1Text(pdf).match(/\/Stm \d+/g)).toHaveLength(2);
  });

  it('are ignored with a warning in a reusable group', async () => {
    const doc = await documentOf([]);
    doc.addGroup({ width: 9, height: 9, ops: tag('P', box()) });
    await doc.save();
    expect(doc.warnings.map(({ code }) => code)).toEqual(['tag-ignored']);
  });

  it('must be closed, and a failed call leaves no trace', async () => {
    const [doc, untouched] = [await documentOf(tag('P', text('a'))), await documentOf(tag('P', text('a')))];
    expect(() => doc.pages[0].draw(tag({ tag: 'Note', id: 'n' }, text('b'), link).slice(0, -1))).toThrow(
      /never closed/,
    );
    expect(() => doc.pages[0].draw([{ type: 'end-tag' }])).toThrow(/has no begin-tag/);
    expect(await doc.save()).toEqual(await untouched.save());
  });

  it('take in widgets, at the place of an empty Form', async () => {
    const doc = await documentOf([...tag('P', text('Name'), tag('Form')), ...tag('P', text('End', 600))]);
    const data = { x: 100, y: 690, width: 100, height: 20, font: 'body' };
    await getForm(doc).addFields(doc.pages[0], [
      { type: 'text', data: { ...data, name: 'a', tooltip: 'A', value: 'x' } },
      { type: 'checkbox', data: { x: 9, y: 9, width: 9, height: 9, name: 'b', tooltip: 'B', checked: true } },
    ]);
    expect(await outline(await saveConforming(doc, ['pdf/ua-1', 'pdf/a-2a']))).toBe(
      'Document(P(Name Form(@)) P(End) Form(@))',
    );
  });

  it('extend the tree of a loaded file', async () => {
    const doc = await loadPdf(await saveConforming(await documentOf(tag('Note', text('Old'))), 'pdf/ua-1'));
    await doc.addFont(notoSans(), { id: 'body' });
    doc.pages[0].draw(tag('Note', text('New', 600)));
    const pdf = await doc.save();
    expect(await outline(pdf)).toBe('Document(Note(Old) Note(New))');
    expect(await checkConformance(pdf, 'pdf/ua-1')).toEqual([]);
  });

  it('are written by streamPdf', async () => {
    const chunks: Uint8Array[] = [];
    const out = streamPdf(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
    for (const word of ['One', 'Two']) await out.addPage({ ops: tag('P', text(word, 700, 50, 'helvetica'), link) });
    await out.close();
    expect(await outline(Buffer.concat(chunks), 2)).toBe('Document(P(Two Link(@)))');
  });

  it('add little to a table of 1,000 rows', async () => {
    const cells = (row: number) =>
      [0, 1, 2, 3].flatMap((i) => tag('TD', text(`${row * 7 + i}`, 800 - (row % 50) * 15, 50 + i * 90)));
    const pages = Array.from({ length: 20 }, (_, page) =>
      tag({ tag: 'Table', id: 't' }, ...Array.from({ length: 50 }, (_, row) => tag('TR', cells(page * 50 + row)))),
    );
    const doc = await documentOf(...pages);
    const tagged = await saveConforming(doc, ['pdf/a-2a', 'pdf/ua-1']);
    const plain = await (
      await documentOf(...pages.map((ops) => ops.filter(({ type }) => type === 'draw-text')))
    ).save();
    expect((tagged.length - plain.length) / 5000).toBeLessThan(25);
    expect((await saveConforming(doc, 'pdf/a-1a')).length).toBeGreaterThan(tagged.length * 3);
  });
});
