import type { FontFace } from './face.js';
import type { StandardFace } from './standard/face.js';

/** What text can be set in: a font file, or one of the 14 built-in fonts. `'standard' in face` tells them apart. */
export type Typeface = FontFace | StandardFace;
