import { describe, expect, it } from 'vitest';
import { checkConformance, saveConforming } from '../../lib/conformance/index.js';
import { loadPdf, PdfError } from '../../lib/index.js';
import { seededRandom } from '../fixtures/index.js';
import {
  both,
  cidFont,
  content,
  dict,
  EXIF,
  type Fault,
  pageOf,
  passingFile,
  property,
  simpleFont,
  space,
  spot,
  stream,
  value,
  withFault,
} from './faults.js';

describe('the checker', async () => {
  const pdf = await passingFile('pdf/a-2a');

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
