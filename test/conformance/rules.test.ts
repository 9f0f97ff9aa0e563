// Each case breaks one thing in a file that passes, and names the rule that must then refuse it.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkConformance, type StandardName, saveConforming } from '../../lib/conformance/index.js';
import { srgbProfile } from '../../lib/conformance/prepare/srgb.js';
import { writeDocument } from '../../lib/document/save/save.js';
import { loadPdf, type Op, type PdfDocument, PdfError, type SaveOptions } from '../../lib/index.js';
import { type PdfDict, PdfStream } from '../../lib/object/dict.js';
import { PdfString } from '../../lib/object/string.js';
import { type PdfValue, resolve } from '../../lib/object/value.js';
import { parseContent } from '../../lib/reader/content.js';
import { latin1Bytes, latin1Text, notoSans, seededRandom } from '../fixtures/index.js';
import { documentOf, link, pressIntent, tag, text } from './documents.js';

const value = (syntax: string) => parseContent(latin1Bytes(`${syntax} x`))[0].operands[0];
const dict = (entries: string) => value(`<<${entries}>>`) as PdfDict;
const stream = (entries: string, data: string | Uint8Array = '') =>
  new PdfStream(dict(entries), typeof data === 'string' ? latin1Bytes(data) : data);

type Edit = (doc: PdfDocument) => unknown;
/** An edit of the document, a replacement in its bytes, or options to save it with. */
type Fault = Edit | [RegExp | string, string] | SaveOptions;

const pageOf = (doc: PdfDocument) => doc.pages[0].dict;
const fontOf = (doc: PdfDocument) => pageOf(doc).dict('Resources')?.dict('Font')?.dict('F1') as PdfDict;
const cidFontOf = (doc: PdfDocument) => resolve(fontOf(doc).array('DescendantFonts')?.[0]) as PdfDict;
const merge = (into: PdfDict | undefined, entries: string) => into?.assign(Object.fromEntries(dict(entries)));

const catalog =
  (entries: string): Edit =>
  (doc) =>
    merge(doc.catalog, entries);
const page =
  (entries: string): Edit =>
  (doc) =>
    merge(pageOf(doc), entries);
const font =
  (entries: string): Edit =>
  (doc) =>
    merge(fontOf(doc), entries);
const cidFont =
  (entries: string): Edit =>
  (doc) =>
    merge(cidFontOf(doc), entries);
const annotation = (entries: string) => page(`/Annots[<</Rect[9 9 99 99]/F 4${entries}>>]`);
const draw =
  (...ops: Op[][]): Edit =>
  (doc) =>
    doc.pages[0].draw(ops.flat());
const cmap =
  (entries: string, data: string): Edit =>
  (doc) =>
    fontOf(doc).set('Encoding', stream(entries, data));
const toUnicode =
  (hex: string): Edit =>
  (doc) =>
    fontOf(doc).set('ToUnicode', stream('', `1 beginbfchar <0001><${hex}> endbfchar`));
const file =
  (entries: string, type = '/Subtype/text#2Fplain'): Edit =>
  (doc) =>
    doc.catalog.set('Extra', dict(entries).set('EF', dict('').set('F', stream(type, 'x'))));

/** Replaces the page's content, which may use one resource named /R. */
const content =
  (source: string, category = '', resource: PdfValue = null): Edit =>
  (doc) => {
    pageOf(doc).set('Contents', stream('', source));
    if (category) pageOf(doc).dict('Resources')?.set(category, dict('').set('R', resource));
  };
const state = (entries: string) => content('/R gs 0 0 9 9 re f', 'ExtGState', dict(entries));
const xobject = (entries: string, data = '') => content('/R Do', 'XObject', stream(entries, data));
const image = (entries: string, data = 'x') =>
  xobject(`/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray${entries}`, data);
const space = (resource: PdfValue) => content('/R cs', 'ColorSpace', resource);
const spot = (name: string, ink = 1) => `[/Separation/${name}/DeviceGray<</FunctionType 2/N 1/C1[${ink}]>>]`;
const simpleFont = (entries: string, flags = 32, shown = '(a)'): Edit => {
  const descriptor = dict(`/Flags ${flags}`).set('FontFile2', stream('', notoSans()));
  const base = `/Type/Font/Subtype/TrueType/BaseFont/N/FirstChar 97/LastChar 97/Widths[561]${entries}`;
  return content(`/Artifact BMC BT/R 9 Tf${shown}Tj ET EMC`, 'Font', dict(base).set('FontDescriptor', descriptor));
};
const xmp =
  (from: RegExp | string, to: string): Edit =>
  (doc) => {
    const packet = doc.catalog.stream('Metadata') as PdfStream;
    packet.data = latin1Bytes(latin1Text(packet.data).replace(from, to));
  };
const property = (xml: string) => xmp('</rdf:Description>', `${xml}</rdf:Description>`);
const EXIF = 'xmlns:e="http://ns.adobe.com/exif/1.0/"';
const row = (...cells: object[]) => tag('TR', ...cells.map((cell) => tag({ tag: 'TD', ...cell })));
const element =
  (entries: string): Edit =>
  (doc) =>
    merge(
      doc.catalog.dict('StructTreeRoot')?.dict('K') ??
        (resolve(doc.catalog.dict('StructTreeRoot')?.array('K')?.[0]) as PdfDict),
      entries,
    );
const root =
  (entries: string): Edit =>
  (doc) =>
    merge(doc.catalog.dict('StructTreeRoot'), entries);
const both =
  (...edits: Edit[]): Edit =>
  (doc) =>
    edits.map((edit) => edit(doc));
const signature = (entries: string) => catalog(`/AcroForm<</Fields[<</FT/Sig/V<</ByteRange[0 9 20 9]${entries}>>>>]>>`);
const layers = (config: string) => catalog(`/OCProperties<</OCGs[<</Type/OCG>>]/D<<${config}>>>>`);

// biome-ignore format: a table
const CASES: Partial<Record<StandardName, [rule: string, fault: Fault][]>> = {
  'pdf/a-2b': [
    ['header', ['%PDF-1.7', '%PDF-1.9']],
    ['binary-comment', ['%\xe2', '%a']],
    ['file-id', ['/ID', '/IE']],
    ['end-of-file', [/$/, 'more']],
    ['xref-syntax', ['\nxref\n', '\nxref ']],
    ['damaged', [/startxref\n\d/, 'startxref\n9']],
    ['object-syntax', [' obj\n', ' obj ']],
    ['stream-syntax', ['\nstream\n', '\nstream\r']],
    ['stream-syntax', ['\nendstream', ' endstream']],
    ['encryption', { encryption: { ownerPassword: 'x' } }],
    ['hex-string', content('/A<</B<abc>>>DP')],
    ['hex-string', content('/A<</B<axbc>>>DP')],
    ['number-range', content('2147483648 w')],
    ['number-range', content(`0.${'0'.repeat(38)}1 w`)],
    ['number-range', content(`4${'0'.repeat(38)}.0 w`)],
    ['number-range', content('- w')],
    ['name-length', catalog(`/${'a'.repeat(128)} 1`)],
    ['string-length', catalog(`/A(${'a'.repeat(32768)})`)],
    ['state-nesting', content('q '.repeat(29))],
    ['page-size', page('/CropBox[0 0 2 99]')],
    ['external-stream', image('/F(elsewhere)')],
    ['filter', image('/Filter/LZWDecode')],
    ['filter', content('BI/W 1/H 1/BPC 8/CS/G/F/LZW ID x EI')],
    ['permissions', catalog('/Perms<</Other 1>>')],
    ['operator', content('BX zap EX')],
    ['inherited-resources', (doc) => {
      pageOf(doc).dict('Parent')?.set('Resources', pageOf(doc).raw('Resources'));
      pageOf(doc).delete('Resources');
    }],
    ['inherited-resources', xobject('/Subtype/Form', '/F1 9 Tf')],
    ['output-intent', (doc) => doc.catalog.set('OutputIntents', [...(doc.catalog.array('OutputIntents') ?? []), dict('').set('DestOutputProfile', stream('', srgbProfile()))])],
    ['icc-profile', space(['ICCBased', stream('/N 3', 'no profile')])],
    ['device-color', content('0 0 0 1 k')],
    ['device-color', space(value('[/Indexed/DeviceCMYK 0<00000000>]'))],
    ['device-color', both(catalog('/OutputIntents[]'), content('0 0 9 9 re f'))],
    ['blending-space', both(catalog('/OutputIntents[]'), state('/ca 0.5'))],
    ['overprint', both(state('/OP true/OPM 1'), content('/R gs/R cs 0 0 9 9 re f', 'ColorSpace', ['ICCBased', stream('/N 4')]))],
    ['spot-color', space(value('[/DeviceN[/Gold]/DeviceGray<<>>]'))],
    ['spot-color', space(value(`[/DeviceN[/A/B]/DeviceGray<<>><</Colorants<</A${spot('A')}/B${spot('A', 0)}>>>>]`))],
    ['colorant-count', space(value(`[/DeviceN[${'/None'.repeat(33)}]/DeviceGray<<>>]`))],
    ['name-encoding', space(value(spot('#FF')))],
    ['transfer-function', state('/TR/Identity')],
    ['transfer-function', state('/TR2/Identity')],
    ['halftone', state('/HT<</HalftoneType 6>>')],
    ['halftone', state('/HT<</HalftoneType 5/Gold<</HalftoneType 1>>>>')],
    ['blend-mode', state('/BM/Plus')],
    ['rendering-intent', content('/Vivid ri')],
    ['image', image('/Interpolate true')],
    ['image', content('BI/W 1/H 1/BPC 8/CS/G/I true ID x EI')],
    ['image-depth', image('/BitsPerComponent 3')],
    ['jpeg-2000', image('/Filter/JPXDecode', `\0\0\0\x1ejp2h\0\0\0\x16ihdr${'\0'.repeat(9)}\x02\x07\0\0\0`)],
    ['form-xobject', xobject('/Subtype/Form/Ref<<>>')],
    ['postscript', xobject('/Subtype/PS')],
    ['font-dictionary', simpleFont('/Encoding/WinAnsiEncoding/LastChar 99')],
    ['font-embedded', cidFont('/FontDescriptor<<>>')],
    ['font-embedded', cidFont('/Subtype/CIDFontType0')],
    ['font-embedded', cidFont('/Subtype/constructor')],
    ['font-encoding', simpleFont('')],
    ['font-encoding', simpleFont('/Encoding/WinAnsiEncoding', 4)],
    ['font-encoding', simpleFont('/Encoding<</BaseEncoding/WinAnsiEncoding/Differences[98/nosuchname]>>')],
    ['font-subset', (doc) => cidFontOf(doc).dict('FontDescriptor')?.set('CIDSet', stream('', '\x80'))],
    ['cid-system', font('/Encoding/UniJIS-UTF16-H')],
    ['cid-to-gid', cidFont('/CIDToGIDMap null')],
    ['cmap', font('/Encoding/Mine')],
    ['cmap', cmap('/WMode 1', '/WMode 0 def')],
    ['cmap', cmap('', '/Mine usecmap')],
    ['cmap', cmap('', '1 beginbfchar <01><0001> endbfchar')],
    ['cid-range', cmap('', '1 begincidrange <00><ff> 65500 endcidrange')],
    ['glyph-width', cidFont('/W[]')],
    ['glyph-missing', both(cidFont('/CIDToGIDMap/Identity'), content('BT/F1 9 Tf<0999>Tj ET'))],
    ['notdef', content('BT/F1 9 Tf 3 Tr<0000>Tj ET')],
    ['notdef', simpleFont('/Encoding/WinAnsiEncoding', 32, '<00>')],
    ['annotation-type', annotation('/Subtype/Movie')],
    ['annotation-flags', annotation('/Subtype/Link/F 6')],
    ['appearance', annotation('/Subtype/Square')],
    ['appearance', annotation('/Subtype/Link/AP<</N<<>>>>')],
    ['appearance', annotation('/Subtype/Widget/FT/Btn/AP<</N<</Yes/null>>>>')],
    ['widget-action', annotation('/Subtype/Widget/A<</S/URI>>')],
    ['need-appearances', catalog('/AcroForm<</NeedAppearances true>>')],
    ['xfa', catalog('/AcroForm<</XFA[]>>')],
    ['signature-range', signature('')],
    ['signature-data', signature('/Contents<3000>')],
    ['action', catalog('/OpenAction<</S/GoTo/Next<</S/Launch>>>>')],
    ['action', catalog('/Outlines<</First<</A<</S/Named/N/Print>>>>>>')],
    ['additional-actions', page('/AA<<>>')],
    ['xmp', catalog('/Metadata null')],
    ['xmp-header', xmp('<?xpacket ', '<?xpacket bytes="9" ')],
    ['xmp-syntax', xmp('</dc:title>', '</dc:titel>')],
    ['xmp-syntax', xmp('Report', 'R & D')],
    ['xmp-syntax', xmp('Report', '\xff')],
    ['xmp-syntax', xmp('Report', '\x01')],
    ['xmp-syntax', xmp('Report', '&#1;')],
    ['xmp-property', property('<a:b xmlns:a="urn:a">c</a:b>')],
    ['xmp-property', property(`<e:DateTimeOriginal ${EXIF}>noon</e:DateTimeOriginal>`)],
    ['xmp-property', property(`<e:Flash ${EXIF} e:Fired="yes"/>`)],
    ['xmp-property', xmp(/rdf:Seq>/g, 'rdf:Bag>')],
    ['xmp-extension', xmp('>internal<', '>inner<')],
    ['xmp-extension', xmp(/pdfaSchema\b/g, 'schema')],
    ['identification', xmp('part>2<', 'part>3<')],
    ['attachment', file('/F(a)/UF(a)')],
    ['attachment-name', file('/F(a)')],
    ['layer-configuration', layers('')],
    ['layer-order', layers('/Name(a)/Order[]')],
    ['layer-usage', layers('/Name(a)/AS[]')],
    ['presentations', page('/PresSteps<<>>')],
    ['requirements', catalog('/Requirements[]')],
  ],
  'pdf/a-2a': [
    ['unicode', font('/ToUnicode null')],
    ['unicode', font('/ToUnicode/Identity-H')],
    ['unicode', (doc) => fontOf(doc).set('ToUnicode', stream('', '1 beginbfrange <0000><0100>[<0041><0042>] endbfrange'))],
    ['unicode', toUnicode('feff')],
    ['private-use', toUnicode('e000')],
    ['marked', catalog('/MarkInfo<<>>')],
    ['structure-tree', catalog('/StructTreeRoot null')],
    ['role-map', element('/S/Mine')],
    ['role-map', both(element('/S/A'), root('/RoleMap<</A/B/B/A>>'))],
    ['language-tag', catalog('/Lang(en_GB)')],
    ['identification', xmp('conformance>A<', 'conformance>U<')],
  ],
  'pdf/a-3b': [
    ['attachment-type', file('/F(a)/UF(a)', '')],
    ['associated-file', file('/F(a)/UF(a)/AFRelationship/Data')],
  ],
  'pdf/a-1a': [
    ['role-map', element('/S/Annot')],
  ],
  'pdf/a-1b': [
    ['xref-stream', { version: '1.5', objectStreams: true }],
    ['xref-syntax', ['\nxref\n0 ', '\nxref\n0\t']],
    ['number-range', content('32767.5 w')],
    ['container-size', catalog(`/A[${'0 '.repeat(8192)}]`)],
    ['cmap', cmap('/UseCMap/GB-EUC-H', '')],
    ['glyph-width', both(cidFont('/W[]/DW 1'), content('BT/F1 9 Tf<0000>Tj ET'))],
    ['layers', layers('/Name(a)')],
    ['attachment', file('/F(a)/UF(a)')],
    ['transparency', state('/BM/Multiply')],
    ['transparency', page('/Group<</S/Transparency>>')],
    ['image-depth', image('/BitsPerComponent 16')],
    ['font-subset', (doc) => cidFontOf(doc).dict('FontDescriptor')?.delete('CIDSet')],
    ['info-agrees', xmp('Report', 'Other')],
    ['info-agrees', xmp('07:08:09Z', '07:08:09+01:00')],
    ['xmp-property', property('<x:Label xmlns:x="http://ns.adobe.com/xap/1.0/">a</x:Label>')],
  ],
  'pdf/ua-1': [
    ['accessible-encryption', { encryption: { ownerPassword: 'x', algorithm: 'aes-128', permissions: { accessibility: false } } }],
    ['untagged-content', content('0 0 9 9 re f')],
    ['untagged-content', content('/P<</MCID 9>>BDC 0 0 9 9 re f EMC')],
    ['artifact', content('/P<</MCID 0>>BDC/Artifact BMC EMC EMC')],
    ['form-xobject', content('/R Do/R Do', 'XObject', stream('/Subtype/Form/StructParents 9'))],
    ['suspects', catalog('/MarkInfo<</Marked true/Suspects true>>')],
    ['display-title', catalog('/ViewerPreferences<<>>')],
    ['title', xmp(/<dc:title>.*<\/dc:title>/, '')],
    ['language', catalog('/Lang null')],
    ['role-map', root('/RoleMap<</P/Span>>')],
    ['structure-parent', element('/P null')],
    ['structure-nesting', draw(tag('TD'))],
    ['structure-nesting', draw(tag('L', tag('P')))],
    ['structure-nesting', draw(tag('L', tag('LI'), tag('Caption')))],
    ['structure-nesting', draw(tag('Table', tag('THead')))],
    ['table-grid', draw(tag('Table', row({}, {}), row({})))],
    ['table-grid', draw(tag('Table', row({}, { rowSpan: 2 }), row({ colSpan: 2 })))],
    ['table-grid', draw(tag('Table', row({ rowSpan: 2 })))],
    ['table-headers', element('/S/Table/K[<</S/TR/K[<</S/TH>><</S/TD>>]>>]')],
    ['alternative-text', draw(tag({ tag: 'Formula', alt: '' }))],
    ['heading-level', draw(tag('H1'), tag('H3'))],
    ['heading-style', draw(tag('H1'), tag('H'))],
    ['note-id', element('/S/Note')],
    ['form-element', draw(tag('Form'))],
    ['annotation-tag', annotation('/Subtype/Link/Contents(a)')],
    ['annotation-text', annotation('/Subtype/Widget')],
    ['tab-order', page('/Tabs/R')],
    ['media-clip', annotation('/Subtype/Screen/A<</S/Rendition/R<</S/MR/C<</S/MCD>>>>>>')],
    ['xfa', (doc) => doc.catalog.set('AcroForm', dict('').set('XFA', stream('', '<dynamicRender>required</dynamicRender>')))],
  ],
  'pdf/x-1a:2003': [
    ['version', { version: '1.6' }],
    ['page-boxes', page('/TrimBox null')],
    ['page-boxes', page('/BleedBox[9 9 99 99]')],
    ['annotation-place', annotation('/Subtype/Text')],
    ['device-independent-color', space(value('[/Lab<<>>]'))],
    ['print-metadata', (doc) => doc.objects.trailer.dict('Info')?.set('Trapped', 'Unknown')],
    ['identification', (doc) => doc.objects.trailer.dict('Info')?.set('GTS_PDFXVersion', PdfString.fromText('PDF/X-4'))],
    ['output-intent', catalog('/OutputIntents[]')],
  ],
};

async function passingFile(standard: StandardName) {
  if (standard.startsWith('pdf/x'))
    return saveConforming(await documentOf([text('a')]), standard, { outputIntent: await pressIntent() });
  const doc = await documentOf(tag('P', text('a'), link));
  return saveConforming(doc, standard === 'pdf/ua-1' ? standard : [standard, 'pdf/ua-1']);
}

async function withFault(pdf: Uint8Array, fault: Fault) {
  const doc = await loadPdf(pdf);
  if (typeof fault === 'function') fault(doc);
  const options = typeof fault === 'object' && !Array.isArray(fault) ? fault : {};
  const bytes = await writeDocument(doc, { objectStreams: false, ...options });
  return Array.isArray(fault) ? latin1Bytes(latin1Text(bytes).replace(...fault)) : bytes;
}

describe.each(Object.entries(CASES))('%s', async (name, cases) => {
  const standard = name as StandardName;
  const pdf = await passingFile(standard);

  it('accepts the file without a fault', async () => {
    expect(await checkConformance(await withFault(pdf, {}), standard)).toEqual([]);
  });

  it.each(cases)('%s (%#)', async (rule, fault) => {
    const violations = await checkConformance(await withFault(pdf, fault), standard);
    expect(violations.map((violation) => violation.rule)).toContain(rule);
  });
});

describe('the checker', async () => {
  const pdf = await passingFile('pdf/a-2a');

  it('has a case for every rule', () => {
    const folder = new URL('../../lib/conformance/checks/', import.meta.url);
    const source = readdirSync(folder)
      .map((name) => readFileSync(new URL(name, folder), 'utf8'))
      .join('');
    const rules = Array.from(
      source.matchAll(/(?:[rR]ule|forbid|fail)(?:<\w+>)?\(\s*'([a-z-]+)'/g),
      (match) => match[1],
    );
    const tested = Object.values(CASES).flatMap((cases) => cases.map(([rule]) => rule));
    // A file of over eight million objects is too much for a test.
    expect([...new Set(rules.filter((rule) => !tested.includes(rule)))]).toEqual(['object-count']);
  });

  it('gives the clause, the page and the object', async () => {
    const faulty = await withFault(pdf, cidFont('/FontDescriptor<<>>'));
    const object = pageOf(await loadPdf(faulty))
      .dict('Resources')
      ?.dict('Font')
      ?.ref('F1')?.id;
    expect(await checkConformance(faulty, ['pdf/a-2b', 'pdf/ua-1'])).toMatchObject([
      { standard: 'pdf/a-2b', clause: '6.2.11.4.1', page: 1, object },
      { standard: 'pdf/ua-1', clause: '7.21.4.1', page: 1, object },
    ]);
  });

  it.each<[string, Fault]>([
    ['an unused resource', content('', 'ExtGState', dict('/TR/Identity'))],
    [
      'a font without a file in invisible text',
      both(cidFont('/FontDescriptor<<>>'), content('BT/F1 9 Tf 3 Tr<0001>Tj ET')),
    ],
    ['a simple TrueType font', simpleFont('/Encoding/WinAnsiEncoding')],
    ['one spot colour twice', space(value(`[/DeviceN[/A]${spot('A')}<<>><</Colorants<</A${spot('A')}>>>>]`))],
    ['a structure in XMP', property(`<e:Flash ${EXIF} rdf:parseType="Resource"><e:Fired>True</e:Fired></e:Flash>`)],
    [
      'two tint functions with 40 ** 6 ways to their parts',
      (doc) => {
        const separation = () => {
          let tint = doc.objects.add(dict('/FunctionType 2'));
          for (let i = 0; i < 6; i++) tint = doc.objects.add(dict('').set('Functions', Array(40).fill(tint)));
          return ['Separation', 'S', 'DeviceGray', tint];
        };
        content('/R cs/Q cs', 'ColorSpace', separation())(doc);
        pageOf(doc).dict('Resources')?.dict('ColorSpace')?.set('Q', separation());
      },
    ],
    [
      'a form that paints itself',
      (doc) => {
        const form = stream('/Subtype/Form/Resources<</XObject<<>>>>', '/R Do');
        const ref = doc.objects.add(form);
        form.dict.dict('Resources')?.dict('XObject')?.set('R', ref);
        content('/R Do', 'XObject', ref)(doc);
      },
    ],
  ])('accepts %s', async (_, edit) => {
    expect(await checkConformance(await withFault(pdf, edit), 'pdf/a-2b')).toEqual([]);
  });

  it('answers damaged files with violations or a PdfError', async () => {
    const readable = await withFault(pdf, { readable: true });
    const random = seededRandom(10);
    let refused = 0;
    for (let round = 0; round < 150; round++) {
      const bytes = readable.slice();
      for (let i = 0; i < 6; i++)
        bytes[Math.floor(random() * bytes.length)] = bytes[Math.floor(random() * bytes.length)];
      try {
        refused += Math.sign((await checkConformance(bytes, ['pdf/a-2a', 'pdf/ua-1', 'pdf/x-4'])).length);
        await saveConforming(await loadPdf(bytes), ['pdf/a-1a', 'pdf/ua-1']);
      } catch (error) {
        expect(error).toBeInstanceOf(PdfError);
      }
    }
    expect(refused).toBeGreaterThan(100);
  });

  it('stops at its signal', async () => {
    await expect(checkConformance(pdf, 'pdf/a-2b', { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: 'aborted',
    });
  });
});
