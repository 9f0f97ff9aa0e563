import type { PathSink } from '../../base/path.js';
import type { CharacterMap } from '../cmap.js';

/** A font program as a PDF embeds it. Lengths are in ems, with y up. Lookups give 0, .notdef, for what is absent. */
export interface OutlineFont {
  readonly format: 'truetype' | 'cff' | 'type1';
  readonly glyphCount: number;
  /** By the charset, the CharStrings dictionary or the 'post' table. */
  glyphOfName(name: string): number;
  /** The glyph name for a code in the program's own encoding. TrueType has none. */
  nameOfCode(code: number): string | undefined;
  /** By the charset of a CID-keyed CFF font; in any other, a CID is a glyph id. */
  glyphOfCid(cid: number): number;
  /** A 'cmap' subtable, such as `WINDOWS_SYMBOL`. */
  characterMap(encoding: number): CharacterMap | undefined;
  /** Draws a glyph, to be filled by the nonzero rule, and gives its advance. A damaged glyph throws a `PdfError`. */
  draw(glyph: number, sink: PathSink): number;
}

/** Finds an item's first position, or 0. The table is built on first use. */
export function positionLookup<T>(list: () => readonly T[]): (item: T) => number {
  let positions: Map<T, number> | undefined;
  return (item) => {
    positions ??= new Map(
      list()
        .map((value, i) => [value, i] as const)
        .reverse(),
    );
    return positions.get(item) ?? 0;
  };
}
