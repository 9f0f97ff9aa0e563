import { dash, fraction, LINE_CAPS, LINE_JOINS, length } from './geometry.js';
import { blendMode, mask } from './paint.js';
import { bytes, dictItem, dictItems } from './raw.js';
import {
  array,
  boolean,
  choice,
  either,
  having,
  type Infer,
  keyOf,
  named,
  number,
  object,
  optional,
  range,
  record,
  required,
  string,
  tagged,
  tuple,
} from './schema.js';

export const lineCap = keyOf('line cap', LINE_CAPS);
export const lineJoin = keyOf('line join', LINE_JOINS);

export const renderingIntent = choice('rendering intent', [
  'absolute-colorimetric',
  'relative-colorimetric',
  'saturation',
  'perceptual',
]);

// biome-ignore format: a table
const spotFunction = choice('spot function', [
  'simple-dot', 'inverted-simple-dot', 'double-dot', 'inverted-double-dot', 'cosine-dot', 'double', 'inverted-double',
  'line', 'line-x', 'line-y', 'round', 'ellipse', 'ellipse-a', 'inverted-ellipse-a', 'ellipse-b', 'ellipse-c',
  'inverted-ellipse-c', 'square', 'cross', 'rhomboid', 'diamond',
]);

const thresholds = array(range(0, 65535, true));

const SCREENS = {
  type1: required(tuple(length, number, spotFunction), '[lines per inch, angle, spot function]'),
  type6: required(thresholds, 'Width, height, then 8-bit thresholds.'),
  type10: required(thresholds, 'The sides of two squares, then 8-bit thresholds.'),
  type16: required(thresholds, 'Width, height, then 16-bit thresholds.'),
};

const screen = tagged('halftone type', SCREENS);

const halftone = named(
  'Halftone',
  tagged('halftone type', {
    ...SCREENS,
    type5: required(either(array(screen), record(screen)), 'A screen by colourant name, or a list in CMYK order.'),
  }),
);

const deviceFunction = either(choice('function', ['default', 'identity', 'with-under-color-removal']), dictItem);

export const graphicsState = named(
  'GraphicsState',
  object({
    lineWidth: optional(length),
    lineCap: optional(lineCap),
    lineJoin: optional(lineJoin),
    miterLimit: optional(length),
    lineDashPattern: optional(dash),
    renderingIntent: optional(renderingIntent),
    overprintStroke: optional(boolean),
    overprintFill: optional(boolean),
    overprintMode: optional(choice('overprint mode', ['erase-underlying', 'keep-underlying'])),
    font: optional(
      either(string, tagged('font type', { builtin: required(string), external: required(string) })),
      'A font id or a built-in name.',
    ),
    fontSize: optional(number, 'Goes with font; 12 by default.'),
    flatnessTolerance: optional(length),
    smoothnessTolerance: optional(fraction),
    strokeAdjustment: optional(boolean),
    blendMode: optional(blendMode),
    currentStrokeAlpha: optional(fraction),
    currentFillAlpha: optional(fraction),
    alphaIsShape: optional(boolean),
    textKnockout: optional(boolean),
    softMask: optional(
      either(
        choice('soft mask', ['none']),
        having('data', object({ data: required(bytes), bitsPerComponent: optional(number) })),
        mask,
      ),
      'A mask drawn by ops, in the coordinates in force when the state is loaded.',
    ),
    blackGeneration: optional(deviceFunction),
    blackGenerationExtra: optional(deviceFunction),
    underColorRemoval: optional(deviceFunction),
    underColorRemovalExtra: optional(deviceFunction),
    transferFunction: optional(deviceFunction),
    transferExtraFunction: optional(deviceFunction),
    halftoneDictionary: optional(halftone),
    raw: optional(dictItems, 'Further entries of the dictionary.'),
  }),
);

export type GraphicsStateInit = Infer<typeof graphicsState>;
export type Halftone = Infer<typeof halftone>;
