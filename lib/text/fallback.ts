import { PdfError } from '../base/error.js';
import { quote } from '../base/spelling.js';
import type { Typeface } from '../font/typeface.js';
import { clusterEnd, INVISIBLE, isComplex } from './characters.js';
import type { TextStyle } from './run.js';

/** How a cluster is shown. */
export interface Choice {
  face: Typeface;
  /** Absent when the cluster needs the full shaper. */
  glyph?: number;
  /** Present when the glyph is not the cluster's own: what it copies as. */
  standIn?: string;
  /** The advance in ems, when it is not the glyph's own. */
  ems?: number;
}

/** The spaces from U+2000 to U+200A, as parts of an em. */
const SPACE_PARTS: number[] = [2, 1, 2, 1, 3, 4, 6, 1.8, 3.6, 5, 16];

function firstWith(fonts: readonly Typeface[], character: string): Choice | undefined {
  const codePoint = character.codePointAt(0) as number;
  for (const font of fonts) {
    const face = 'standard' in font && !font.glyphOf(codePoint) ? font.extensionFor(codePoint) : font;
    const glyph = face?.glyphOf(codePoint);
    if (face && glyph) return { face, glyph };
  }
  return undefined;
}

function hasAll(face: Typeface, text: string): boolean {
  return [...text].every((character) => face.glyphOf(character.codePointAt(0) as number));
}

/** The first of `fonts` that can show a cluster, in its composed or its decomposed spelling. */
function findFace(fonts: readonly Typeface[], cluster: string): Choice | undefined {
  const visible = cluster.replace(INVISIBLE, '');
  const composed = visible.normalize();
  const plain = !isComplex(cluster.normalize().replace('\ufe0e', '')) && [...composed].length === 1;
  const asEmoji = cluster.includes('\ufe0f');
  for (const face of asEmoji ? [...fonts.filter(({ color }) => color), ...fonts] : fonts) {
    const single = (plain || 'standard' in face || (asEmoji && !face.color)) && [...composed].length === 1;
    // A compatibility ideograph has a glyph of its own, which normalising would lose.
    const choice = single && (([...visible].length === 1 && firstWith([face], visible)) || firstWith([face], composed));
    if (choice) return choice;
    if (!('standard' in face) && (hasAll(face, composed) || hasAll(face, visible.normalize('NFD')))) return { face };
  }
  return undefined;
}

/** Spaces and hyphens that many fonts lack, and that number and date formats put in, are made from the plain ones. */
function lookAlike(fonts: readonly Typeface[], cluster: string): Choice | undefined {
  const standIn = /^[\t-\r\x85\p{Z}]$/u.test(cluster) ? ' ' : /^[‐‑]$/.test(cluster) ? '-' : '';
  const choice = standIn && firstWith(fonts, standIn);
  const parts = cluster === '\u3000' ? 1 : cluster === '\u202f' ? 5 : SPACE_PARTS[cluster.charCodeAt(0) - 0x2000];
  return choice ? { ...choice, standIn, ems: parts && 1 / parts } : undefined;
}

function missingGlyphError(fonts: readonly Typeface[], cluster: string): PdfError {
  const character = [...cluster.replace(INVISIBLE, '')].find((part) => !firstWith(fonts, part)) ?? cluster;
  const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
  const names = fonts.map((face) => face.postScriptName).join(', ');
  const cure = 'add a font that has it to the font list, or set the missingGlyph option to a replacement';
  return new PdfError('missing-glyph', `there is no glyph for ${quote(character)} (U+${code}) in ${names}; ${cure}`);
}

/** How to show a cluster, or nothing if it is invisible. A cluster that no font has is replaced or refused. */
export function choose({ fonts, missingGlyph }: TextStyle, cluster: string): Choice | undefined {
  if (!cluster.replace(INVISIBLE, '')) return undefined;
  const found = (cluster >= ' ' && findFace(fonts, cluster)) || lookAlike(fonts, cluster);
  if (found) return found;
  const standIn = typeof missingGlyph === 'function' ? missingGlyph(cluster) : missingGlyph;
  if (standIn === undefined) throw missingGlyphError(fonts, cluster);
  if (standIn === '') return undefined;
  if (typeof standIn !== 'string' || [...standIn].length > 1) {
    throw new PdfError('invalid-argument', 'missingGlyph must give one character, such as "?", or "" for none');
  }
  const replacement = firstWith(fonts, standIn);
  if (replacement) return { ...replacement, standIn };
  // The replacement is missing too: a question mark, or else the font's own box.
  return { face: fonts[0], glyph: 0, ...firstWith(fonts, '?'), standIn: '?' };
}

/** Whether `fonts` can show all of `text`. */
export function covers(fonts: readonly Typeface[], text: string): boolean {
  let complete = true;
  const missingGlyph = (): string => {
    complete = false;
    return '';
  };
  for (let at = 0, next: number; complete && at < text.length; at = next) {
    next = clusterEnd(text, at);
    choose({ fonts, size: 1, missingGlyph }, text.slice(at, next));
  }
  return complete;
}
