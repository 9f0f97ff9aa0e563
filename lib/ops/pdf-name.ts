import { BLEND_MODES } from '../base/blend-modes.js';

/** PDF's spelling of a kebab-case word of op JSON: `color-dodge` gives `ColorDodge`. */
export function pdfName(word: string): string {
  return word.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The blend mode that PDF calls `name`, if there is one. */
export function blendModeOf(name: string): (typeof BLEND_MODES)[number] | undefined {
  return BLEND_MODES.find((mode) => pdfName(mode) === name);
}
