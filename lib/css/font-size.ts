/** The absolute-size keywords, in CSS pixels as browsers have them (CSS Fonts 4, 2.5). */
// biome-ignore format: a table
export const FONT_SIZES: Record<string, number> = {
  'xx-small': 9, 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32, 'xxx-large': 48,
};
