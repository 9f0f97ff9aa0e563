import { type Rect, rectOf, transformBox } from '../../base/geometry.js';
import type { PdfDict } from '../../object/dict.js';
import type { Frame } from '../content/device.js';
import type { GraphicsState } from '../content/state.js';
import type { Font, Glyph } from '../font/font.js';

/** Where text lies. Lengths are points: along the direction of writing, or across it, counter-clockwise. */
export interface Baseline {
  font: Font;
  /** The direction of writing, as a unit vector. */
  directionX: number;
  directionY: number;
  across: number;
  low: number;
  high: number;
  size: number;
  /** The width of an em, which differs from `size` in condensed text. */
  em: number;
}

/** Glyphs of one font and size that follow one another closely. */
export interface Piece {
  baseline: Baseline;
  start: number;
  end: number;
  /** Its UTF-16 units among those of the page, as they were drawn. */
  from: number;
  to: number;
  hasRightToLeft: boolean;
}

/** An operation in a content stream, by the range of its bytes. */
export interface Site {
  frame: Frame;
  start: number;
  end: number;
}

/** A text-showing operation, kept so that it can be written anew. */
export interface Show extends Site {
  operator: string;
  font: Font;
  state: GraphicsState;
  glyphs: Glyph[];
  offsets: Float64Array;
  advance: number;
  /** An offset `t` in text space lies `origin + t * scale` along the baseline. */
  origin: number;
  scale: number;
  /** The space between letters, in text space. */
  tracking: number;
}

/** Marked content with /ActualText (ISO 32000 14.9.4). */
export interface ActualText extends Site {
  tag: string;
  properties: PdfDict;
  /** Its structure element, which may hold the text in place of the properties. */
  element: PdfDict | undefined;
}

/** The least that can be found or replaced: a glyph, a ligature, a span of /ActualText, or a gap that reads as a space. */
export interface Cluster {
  baseline: Baseline;
  start: number;
  end: number;
  glyphs: { show: Show; index: number }[];
  actualText?: ActualText;
  /** The same again, printed over it for boldness or a shadow. */
  echo?: Cluster;
}

/** Text with the cluster of each UTF-16 unit. `clusters` is empty unless they were asked for. */
export interface TracedText {
  text: string;
  clusters: (Cluster | undefined)[];
}

/** A gap wider than this many ems reads as a space. Kerning stays below it, and tight word spaces above. */
export const SPACE_GAP = 0.15;
/** A gap wider than this many ems parts columns. */
export const COLUMN_GAP = 1.2;

export function areParallel(a: Baseline, b: Baseline): boolean {
  return a.directionX * b.directionX + a.directionY * b.directionY > 0.9999;
}

/** Raised and lowered text counts as on the line. */
export function areOnOneLine(a: Baseline, b: Baseline): boolean {
  const reach = Math.min(Math.max(a.size, b.size) * 0.55, Math.min(a.size, b.size));
  return Math.abs(a.across - b.across) <= reach && areParallel(a, b);
}

/** Whether a gap between two UTF-16 units reads as a space. Chinese and Japanese are justified without any. */
export function isWordGap(ems: number, before: number, after: number): boolean {
  if (before === 0x20 || after === 0x20 || before === 0xa0 || after === 0xa0) return false;
  return ems > (before >= 0x2e80 && before < 0xa000 && after >= 0x2e80 && after < 0xa000 ? 0.6 : SPACE_GAP);
}

export function addEcho(cluster: Cluster, echo: Cluster): void {
  if (cluster.echo === echo) return;
  echo.echo ??= cluster.echo;
  cluster.echo = echo;
}

/** The upright box around a stretch of a baseline. */
export function rectAlong({ directionX: x, directionY: y, low, high }: Baseline, start: number, end: number): Rect {
  if (x === 1) return { x: start, y: low, width: end - start, height: high - low };
  return rectOf(transformBox([x, y, -y, x, 0, 0], [start, low, end, high]));
}

const UTF_16: TextDecoder = /* @__PURE__ */ new TextDecoder('utf-16le', { ignoreBOM: true });

/** A lone surrogate becomes U+FFFD, so the text is as long as the units. */
export function textOfUnits(units: Uint16Array): string {
  return UTF_16.decode(units);
}
