import { scaling } from '../../base/geometry.js';
import type { PathSink } from '../../base/path.js';
import type { FontFace } from '../face.js';
import { readTables } from '../sfnt.js';
import { cffOutlines } from './cff-font.js';
import type { OutlineFont } from './outline-font.js';
import { transformedSink } from './pen.js';
import { trueTypeOutlines } from './truetype-font.js';

function instanceOutlines(face: FontFace, program: Uint8Array): OutlineFont {
  if (face.outlines === 'cff') return cffOutlines(program);
  const tables = readTables(program, 0, true);
  return trueTypeOutlines({ table: (tag) => tables.get(tag) });
}

/** Gives a function that draws the glyphs of a face, in font units. */
export function faceOutlines(face: FontFace): (glyph: number, sink: PathSink) => void {
  let outlines: OutlineFont | undefined;
  return (glyph, sink) => {
    if (face.outlines === 'none') return;
    const scaled = transformedSink(sink, scaling(face.unitsPerEm));
    if (face.instantiate) instanceOutlines(face, face.instantiate([glyph])).draw(0, scaled);
    else {
      const cff = face.table('CFF ');
      outlines ??= cff ? cffOutlines(cff) : trueTypeOutlines(face);
      outlines.draw(glyph, scaled);
    }
  };
}
