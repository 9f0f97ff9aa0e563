// Streams, images and fonts. Nothing here changes what a page shows, apart from the smoothing of images.
import { whenLoaded } from '../../base/lazy.js';
import { readOptionsOf } from '../../extract/content/page-content.js';
import { textOfName } from '../../extract/font/glyph-text.js';
import { readFont } from '../../extract/font/read-font.js';
import { decodeFilters } from '../../filter/decode.js';
import { type PdfDict, PdfStream } from '../../object/dict.js';
import { filtersOf, setFilters } from '../../object/filters.js';
import { UnicodeCmap } from '../../writer/unicode-cmap.js';
import { FontFacts } from '../font-facts.js';
import { dictsIn } from '../graph.js';
import type { Preparation } from './context.js';

/** PDF/A-1 wants every subset to list its CIDs, and all of them. */
function addCidSet({ document }: Preparation, font: PdfDict): void {
  const facts = new FontFacts(font, readOptionsOf(document));
  if (!facts.isSubset || !facts.program) return;
  const cids = [0, ...facts.cids];
  const bits = new Uint8Array((cids[cids.length - 1] >> 3) + 1);
  for (const cid of cids) bits[cid >> 3] |= 0x80 >> (cid & 7);
  facts.font.descriptor?.set('CIDSet', document.objects.add(new PdfStream({}, bits)));
}

/** Validators know fewer glyph names than readers do, so what the names say is written down. */
function addToUnicode({ document }: Preparation, dict: PdfDict): void {
  const texts = new UnicodeCmap({ codeBytes: 1 });
  for (const { code, name } of readFont(dict, readOptionsOf(document)).glyphs()) {
    const text = name && textOfName(name);
    if (text) texts.pair(code, text);
  }
  dict.set('ToUnicode', document.objects.add(new PdfStream({}, texts.finish())));
}

function undoLzw({ document }: Preparation, stream: PdfStream): void {
  if (!filtersOf(stream.dict).some(({ name }) => name === 'LZWDecode')) return;
  const { bytes, remaining } = decodeFilters(stream, readOptionsOf(document));
  stream.data = bytes;
  setFilters(stream.dict, remaining);
}

export async function prepareResources(preparation: Preparation, streams: readonly PdfStream[]): Promise<void> {
  const { dicts, needs, changed } = preparation;
  if (needs('a1', 'a2', 'x')) for (const stream of streams) undoLzw(preparation, stream);
  for (const dict of dicts) {
    if (needs('a1', 'a2') && dict.boolean('Interpolate') && dict.name('Subtype') === 'Image') {
      dict.delete('Interpolate');
      changed('an image no longer asks viewers to smooth it');
    }
    // Later standards do without the lists of a subset's glyphs, but refuse wrong ones.
    if (dict.has('FontName') && !needs('a1')) dict.assign({ CIDSet: undefined, CharSet: undefined });
    if (needs('a1a', 'a2u', 'ua') && /^(MM)?Type1$/.test(dict.name('Subtype') ?? '') && !dict.stream('ToUnicode')) {
      await whenLoaded(() => addToUnicode(preparation, dict));
    }
    if (dict.name('Subtype') !== 'Type0') continue;
    for (const descendant of dictsIn(dict.raw('DescendantFonts'))) {
      if (descendant.dict('FontDescriptor')?.has('FontFile2') && !descendant.has('CIDToGIDMap'))
        descendant.set('CIDToGIDMap', 'Identity');
    }
    if (needs('a1')) await whenLoaded(() => addCidSet(preparation, dict));
  }
}
