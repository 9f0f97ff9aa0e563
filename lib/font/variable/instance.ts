import { PdfError } from '../../base/error.js';
import { unknownName } from '../../base/spelling.js';
import type { FontFace } from '../face.js';
import { readName, toPostScriptName } from '../name.js';
import { glyphReader } from '../outline/glyf.js';
import { NO_BYTES, type Tables, tagAt, u16 } from '../sfnt.js';
import { type Axes, type Axis, namedInstances, normalize, readAxes } from './axes.js';
import { glyphVariation } from './gvar.js';
import { ItemStore, linked } from './item-store.js';
import { staticCff, staticTrueType } from './static-font.js';

const NAME_VARIATIONS_PREFIX = 25;
/** Instances are remembered so that equal positions give one face, and with it one embedded font. */
const MAX_KEPT_INSTANCES = 256;
/** The fields that the 'MVAR' table varies, by its tags. */
const METRICS = {
  hasc: 'ascent',
  hdsc: 'descent',
  hlgp: 'lineGap',
  cpht: 'capHeight',
  xhgt: 'xHeight',
  undo: 'underlinePosition',
  unds: 'underlineThickness',
} as const;

function variedMetrics(face: FontFace, coordinates: readonly number[]): Partial<FontFace> {
  const mvar = face.table('MVAR') ?? NO_BYTES;
  const store = new ItemStore(mvar.subarray(u16(mvar, 10)), coordinates);
  const metrics: Record<string, number> = {};
  for (let i = 0; i < u16(mvar, 8); i++) {
    const at = 12 + i * u16(mvar, 6);
    const field = METRICS[tagAt(mvar, at) as keyof typeof METRICS];
    if (field) metrics[field] = face[field] + Math.round(store.delta(u16(mvar, at + 4), u16(mvar, at + 6)));
  }
  return metrics;
}

/** The font's own name for the position, or one built as Adobe Technical Note 5902 describes. */
function instanceName(face: FontFace, tables: Tables, axes: readonly Axis[], positions: Axes): string {
  const named = namedInstances(tables).find((named) => axes.every(({ tag }) => named.axes[tag] === positions[tag]));
  const prefix = readName(tables, NAME_VARIATIONS_PREFIX) || face.familyName;
  const moved = axes.filter((axis) => positions[axis.tag] !== axis.default);
  if (moved.length === 0) return face.postScriptName;
  const suffix = named ? `-${named.name}` : moved.map(({ tag }) => `_${positions[tag]}${tag}`).join('');
  return toPostScriptName(named?.postScriptName || prefix + suffix);
}

function variedGlyphs(face: FontFace, coordinates: readonly number[]): Partial<FontFace> {
  const read = glyphReader(face, glyphVariation(face.table('gvar') ?? NO_BYTES, coordinates));
  const hvar = face.table('HVAR');
  const store = hvar && new ItemStore(linked(hvar, 4) ?? NO_BYTES, coordinates);
  const measure = (glyph: number): number => {
    if (store) return face.advanceOf(glyph) + store.mappedDelta(linked(hvar, 8), glyph);
    if (face.outlines !== 'glyf') return face.advanceOf(glyph);
    const { left, right } = read(glyph);
    return right - left;
  };
  const advances = new Int32Array(face.glyphCount).fill(-1);
  return {
    advanceOf(glyph) {
      if (advances[glyph] < 0) advances[glyph] = Math.max(0, Math.round(measure(glyph)));
      return advances[glyph] ?? 0;
    },
    instantiate(this: FontFace, glyphs) {
      return face.table('CFF2') ? staticCff(this, coordinates, glyphs) : staticTrueType(this, read, glyphs);
    },
  };
}

/** Gives a variable or CFF2 font the means to make its instances, and gives the one that the options choose. */
export function variableFace(face: FontFace, tables: Tables, chosen: Axes): FontFace {
  const axes = readAxes(tables);
  const tags = axes.map(({ tag }) => tag);
  const axisRanges = Object.fromEntries(axes.map(({ tag, ...range }) => [tag, range]));
  const instances = new Map<string, FontFace>();

  const create = (positions: Axes): FontFace => {
    const instance = { ...face, axisRanges, at: (more: Axes): FontFace => at({ ...positions, ...more }) };
    const isDefault = axes.every((axis) => positions[axis.tag] === axis.default);
    if (!tables.has('CFF2') && (isDefault || face.outlines === 'cff')) return instance;
    const coordinates = normalize(axes, positions, tables.get('avar'));
    return {
      ...instance,
      ...variedMetrics(face, coordinates),
      ...variedGlyphs(face, coordinates),
      postScriptName: instanceName(face, tables, axes, positions),
      weight: positions.wght ?? face.weight,
      stretch: positions.wdth ?? face.stretch,
      italic: face.italic || positions.ital >= 1 || positions.slnt < 0,
      italicAngle: positions.slnt ?? face.italicAngle,
      axes: positions,
    };
  };
  const at = (wanted: Axes): FontFace => {
    const values = axes.map(({ tag, min, max, default: normal }) =>
      Number.isFinite(wanted[tag]) ? Math.max(min, Math.min(max, wanted[tag])) : normal,
    );
    const key = values.join();
    const instance = instances.get(key) ?? create(Object.fromEntries(tags.map((tag, i) => [tag, values[i]])));
    if (instances.size === MAX_KEPT_INSTANCES) instances.clear();
    instances.set(key, instance);
    return instance;
  };

  for (const [tag, value] of Object.entries(chosen)) {
    if (!tags.includes(tag)) throw new PdfError('invalid-argument', unknownName('font axis', tag, tags));
    if (!Number.isFinite(value)) throw new PdfError('invalid-argument', `the axis ${tag} is ${value}; give a number`);
  }
  return at(chosen);
}
