import { expect, test } from 'vitest';
import { loadPdf, PdfError } from '../../lib/index.js';
import { decodeStream, listObjects, PdfStream } from '../../lib/objects/index.js';
import { latin1Bytes, latin1Text, seededRandom } from '../fixtures/index.js';
import { classic, codesOf, expectSound, report, stamp, stream, throughQpdf } from './files.js';

const ROUNDS = Number(process.env.MUTATIONS ?? 300);
const WORDS = [
  '<<',
  '>>',
  '[',
  ']',
  '(',
  '<',
  '-1',
  '0',
  '99999999999',
  '1.5',
  'null',
  'endobj',
  'stream\n',
  ' 2 0 R',
  '/Kids',
  '%',
];

function mutate(text: string, random: () => number) {
  const below = (count: number) => Math.floor(random() * count);
  const tokens = [...text.matchAll(/\d+|\/\w+/g)];
  const token = tokens[below(tokens.length)] ?? Object.assign([''], { index: 0 });
  const at = below(text.length);
  const splice = (from: number, count: number, added: string) => text.slice(0, from) + added + text.slice(from + count);
  const edits = [
    () => splice(at, 1, String.fromCharCode(below(256))),
    () => splice(at, below(60), ''),
    () => splice(at, 0, text.slice(below(text.length)).slice(0, 80)),
    () => splice(token.index, token[0].length, WORDS[below(WORDS.length)].padEnd(token[0].length)),
    () => splice(token.index, token[0].length, (tokens[below(tokens.length)] ?? token)[0].padEnd(token[0].length)),
    () => text.slice(0, Math.max(at, below(text.length))),
  ];
  return edits[below(edits.length)]();
}

/** Gives the saved files and their page count. */
async function exercise(bytes: Uint8Array, readsAll: boolean) {
  const doc = await loadPdf(bytes);
  if (doc.pages.length > 0) stamp(doc.setMetadata({ subject: doc.metadata.title ?? '' }).pages[0]);
  for (const ref of readsAll ? await listObjects(doc) : []) {
    const value = doc.objects.get(ref);
    if (value instanceof PdfStream) decodeStream(value, { warn() {} });
  }
  return { count: doc.pages.length, files: [await doc.save(), await doc.save({ incremental: true })] };
}

const filtered = {
  4: stream('800B6050220C0C8501>', '/Filter[/ASCIIHexDecode/LZWDecode]/DecodeParms[null<</Predictor 2/Columns 5>>]'),
  6: stream('!<E3$z87cURD]i,~>', '/Filter[/ASCII85Decode/RunLengthDecode]'),
};

test.each([
  ['a classic file', async () => latin1Bytes(classic(filtered))],
  ['object streams', async () => throughQpdf(await report(), '--object-streams=generate', '--compress-streams=n')],
  [
    'a linearized file',
    async () => throughQpdf(await report(), '--linearize', '--object-streams=disable', '--static-id'),
  ],
  [
    'an updated file',
    async () => (await loadPdf(await report())).setMetadata({ title: 'New' }).save({ incremental: true }),
  ],
  [
    'an encrypted file',
    async () =>
      throughQpdf(await report(), '--static-id', '--static-aes-iv', '--encrypt', '', 'o', '128', '--use-aes=y', '--'),
  ],
])('damage to %s gives a document that saves soundly, or a PdfError', { timeout: ROUNDS * 200 }, async (_, make) => {
  const sample = await make();
  let opened = 0;
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const random = seededRandom(seed);
    let text = latin1Text(sample);
    for (let edits = 1 + (seed % 4); edits > 0; edits--) text = mutate(text, random);
    const result = await exercise(latin1Bytes(text), seed % 3 === 0).catch((error) => {
      if (!(error instanceof PdfError) || error.cause) throw new Error(`seed ${seed}`, { cause: error });
    });
    opened += result ? 1 : 0;
    for (const [index, file] of result?.files.entries() ?? []) {
      const again = await loadPdf(file).catch((cause) =>
        Promise.reject(new Error(`seed ${seed}, file ${index}`, { cause })),
      );
      expect(again.pages.length, `seed ${seed}, file ${index}`).toBe(result?.count);
      expect(codesOf(again), `seed ${seed}, file ${index}`).not.toContain('xref-repaired');
    }
  }
  expect(opened).toBeGreaterThan(ROUNDS / 5);
  await expectSound((await exercise(await report(), true)).files[0], 'Page 1\nStamp');
});
