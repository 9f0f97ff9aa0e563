import { Content, PdfString } from 'platen-pdf/writer';
import { expect, test } from 'vitest';
import { judges, qpdfCheck, withMupdf, withPdfjs } from '../judges/index.js';
import { expectColors, RED, sheet, WHITE } from './sheet.js';

test('a page with a greeting and a link', async () => {
  const bytes = sheet(({ content, add }) => {
    content.beginText().setFont('F1', 10).nextLine(5, 50).show('Héllo (you) \\').endText();
    const action = { actionType: 'URI', uri: 'https://example.com/a(b)' };
    const link = add('annotation', {
      subtype: 'Link',
      rect: [5, 45, 60, 60],
      action,
      borderStyle: { width: 2, style: 'underline' },
    });
    return {
      fonts: { F1: add('type1Font', { baseFont: 'Helvetica', encoding: 'WinAnsiEncoding' }) },
      page: { annotations: [link] },
    };
  });
  expect(await qpdfCheck(bytes)).toEqual([]);
  for (const judge of judges) expect(await judge.text(bytes), judge.name).toBe('Héllo (you) \\');
  const [link] = await withPdfjs(bytes, async (doc) => (await doc.getPage(1)).getAnnotations());
  expect(link).toMatchObject({
    url: 'https://example.com/a(b)',
    rect: [5, 45, 60, 60],
    borderStyle: { width: 2, style: 5 },
  });
});

test('the outline, destinations, labels, files, scripts, preferences and metadata reach a reader', async () => {
  const bytes = sheet(({ pdf, add, page }) => {
    const outlines = pdf.ref();
    const item = add('outlineItem', {
      title: 'Übersicht 概要',
      parent: outlines,
      dest: PdfString.fromText('b'),
      flags: ['bold'],
      color: [1, 0, 0],
    });
    pdf.outline(outlines, { first: item, last: item, count: 1 });
    add('documentInfo', {
      title: 'Größe',
      creationDate: new Date('2024-02-03T04:05:06Z'),
      extra: { Team: PdfString.fromText('Print') },
    });
    const file = add('fileSpec', {
      path: 'a.csv',
      unicFile: 'ä.csv',
      embeddedFile: { file: add('embeddedFile', '1,2', { subtype: 'text/csv' }) },
    });
    const catalog = {
      outlines,
      lang: 'de',
      pageMode: 'UseOutlines',
      viewerPreferences: { displayDocTitle: true, duplex: 'Simplex' },
      pageLabels: { nums: { 0: { style: 'upperRoman', prefix: 'A-', offset: 4 } } },
      destinations: add('destinations', { old: [page, 'Fit'] }),
      names: {
        destinations: {
          names: { c: [page, 'FitH', 7], b: add('destination', [page, 'XYZ', 1, 2, null]), a: [page, 'Fit'] },
        },
        embeddedFiles: add('nameTree', { names: [['a.csv', file]] }),
        javascript: { names: { hello: { actionType: 'JavaScript', jsScript: 'app.alert(1)' } } },
      },
    };
    return { catalog, page: { duration: 3, transition: { style: 'Wipe', duration: 2, angle: 90 } } };
  });
  expect(await qpdfCheck(bytes)).toEqual([]);
  await withPdfjs(bytes, async (doc) => {
    expect(await doc.getOutline()).toMatchObject([{ title: 'Übersicht 概要', dest: 'b', bold: true, italic: false }]);
    expect((await doc.getDestination('b')).slice(1)).toEqual([{ name: 'XYZ' }, 1, 2, null]);
    expect(Object.keys(await doc.getDestinations())).toEqual(['a', 'b', 'c', 'old']);
    expect(await doc.getPageLabels()).toEqual(['A-IV']);
    expect(await doc.getPageMode()).toBe('UseOutlines');
    expect(await doc.getViewerPreferences()).toEqual({ DisplayDocTitle: true, Duplex: 'Simplex' });
    expect(await doc.getJSActions()).toEqual({ hello: ['app.alert(1)'] });
    expect((await doc.getAttachments())['a.csv']).toMatchObject({
      filename: 'ä.csv',
      content: Uint8Array.of(49, 44, 50),
    });
    expect((await doc.getMetadata()).info).toMatchObject({
      Title: 'Größe',
      Language: 'de',
      CreationDate: 'D:20240203040506Z',
      Custom: { Team: 'Print' },
    });
  });
  const transition = await withMupdf(bytes, (doc) => doc.findPage(0).get('Trans').asJS());
  expect(transition).toEqual({ Type: 'Trans', S: 'Wipe', D: 2, Di: 90 });
});

test('structure elements tag marked content', async () => {
  const bytes = sheet(({ pdf, content, add, page }) => {
    content.beginMarkedContentWithProperties('Figure', { mcid: 0 }).rect(0, 0, 9, 9).fillNonzero().endMarkedContent();
    const root = pdf.ref();
    const attributes = { placement: 'Block', bbox: [0, 0, 9, 9] };
    const figure = add('structElement', {
      kind: 'Picture',
      parent: root,
      page,
      alt: 'A square',
      children: [{ markedContentId: 0, page }],
      attributes,
    });
    pdf.structTreeRoot(root, {
      children: figure,
      roleMap: { Picture: 'Figure' },
      parentTree: { nums: [[0, [figure]]] },
    });
    return { catalog: { structTreeRoot: root, markInfo: { marked: true } }, page: { structParents: 0 } };
  });
  const tree = await withPdfjs(bytes, async (doc) => (await doc.getPage(1)).getStructTree());
  expect(tree.children).toMatchObject([
    { role: 'Figure', alt: 'A square', bbox: [0, 0, 9, 9], children: [{ type: 'content' }] },
  ]);
});

test('form fields have their values and show their appearances', async () => {
  const bytes = sheet(({ add, page }) => {
    const widget = (y) => ({ subtype: 'Widget', rect: [0, y, 20, y + 20], page, flags: ['print'] });
    const tick = add('formXObject', new Content().setFillRgb(1, 0, 0).rect(0, 0, 20, 20).fillNonzero().finish(), {
      bbox: [0, 0, 20, 20],
    });
    const fields = [
      add('formField', {
        ...widget(0),
        fieldType: 'button',
        partialName: 'agree',
        buttonValue: 'Yes',
        appearanceState: 'Yes',
        appearance: { normal: { Yes: tick } },
      }),
      add('formField', {
        ...widget(30),
        fieldType: 'text',
        partialName: 'city',
        textValue: 'Łódź',
        fieldFlags: ['multiline', 'required'],
      }),
      add('formField', {
        ...widget(60),
        fieldType: 'choice',
        partialName: 'size',
        choiceValue: 'm',
        options: [['m', 'Medium'], 'Large'],
        fieldFlags: ['combo'],
      }),
    ];
    return { catalog: { form: { fields, defaultAppearance: '/Helv 9 Tf' } }, page: { annotations: fields } };
  });
  expect(await withPdfjs(bytes, async (doc) => (await doc.getPage(1)).getAnnotations())).toMatchObject([
    { fieldName: 'agree', fieldValue: 'Yes', checkBox: true },
    { fieldName: 'city', fieldValue: 'Łódź', multiLine: true, required: true },
    {
      fieldName: 'size',
      fieldValue: ['m'],
      combo: true,
      options: [{ displayValue: 'Medium' }, { displayValue: 'Large' }],
    },
  ]);
  await expectColors(bytes, [
    [10, 10, RED],
    [50, 10, WHITE],
  ]);
});

test('content in a layer that is off is not drawn', () => {
  const bytes = sheet(({ content, add }) => {
    const [On, Off] = ['Shown', 'Hidden'].map((name) => add('optionalContentGroup', { name }));
    content.setFillRgb(1, 0, 0);
    content.beginMarkedContentWithProperties('OC', 'On').rect(0, 0, 50, 100).fillNonzero().endMarkedContent();
    content.beginMarkedContentWithProperties('OC', 'Off').rect(50, 0, 50, 100).fillNonzero().endMarkedContent();
    return { properties: { On, Off }, catalog: { optionalContent: { groups: [On, Off], defaults: { off: [Off] } } } };
  });
  return expectColors(bytes, [
    [25, 50, RED],
    [75, 50, WHITE],
  ]);
});
