import names from 'color-name';

/** An sRGB colour. Every part runs from 0 to 1. */
export interface Rgba {
  r: number;
  g: number;
  b: number;
  alpha: number;
}

export type Triple = [number, number, number];

const PER_TURN: Record<string, number> = { deg: 360, grad: 400, rad: 2 * Math.PI, turn: 1 };

export function rgba([r, g, b]: readonly number[], alpha: number): Rgba | undefined {
  const clamp = (value: number): number => Math.min(1, Math.max(0, value));
  return Number.isNaN(r + g + b + alpha) ? undefined : { r: clamp(r), g: clamp(g), b: clamp(b), alpha: clamp(alpha) };
}

/** A number, an angle in degrees, or a percentage of `whole`. Gives NaN for anything else. */
export function parseComponent(text: string | undefined, whole: number): number {
  if (text === 'none') return 0;
  const [, number, unit] = /^([-+\d.e]+)(%|deg|g?rad|turn)?$/.exec(text ?? '') ?? [];
  return +number * (unit === '%' ? whole / 100 : unit ? 360 / PER_TURN[unit] : 1);
}

/** CSS Color 4, 7.1. Saturation and lightness run to 100. */
export function hslToRgb([hue, saturation, lightness]: Triple): Triple {
  const spread = (Math.min(100, Math.max(0, saturation)) * Math.min(lightness, 100 - lightness)) / 1e4;
  const channel = (shift: number): number => {
    const sector = (((hue / 30 + shift) % 12) + 12) % 12;
    return lightness / 100 - spread * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
  };
  return [channel(0), channel(8), channel(4)];
}

/** Hex, named, `rgb()` and `hsl()` colours, in lower case. */
export function parseSrgbColor(text: string): Rgba | undefined {
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const size = text.length > 5 ? 2 : 1;
    const part = (i: number): number =>
      parseInt(text.slice(1 + i * size, 1 + (i + 1) * size) || 'ff'.slice(-size), 16) / (16 ** size - 1);
    return { r: part(0), g: part(1), b: part(2), alpha: part(3) };
  }
  if (text === 'transparent') return rgba([0, 0, 0], 0);
  if (Object.hasOwn(names, text)) {
    const [r, g, b] = names[text as keyof typeof names];
    return rgba([r / 255, g / 255, b / 255], 1);
  }
  const [, space, body] = /^(rgb|hsl)a?\(([^()]*)\)$/.exec(text) ?? [];
  const parts = body?.trim().split(/[\s,/]+/);
  if (!parts || parts.length > 4) return undefined;
  // With commas, all of red, green and blue are percentages or none is.
  if (space === 'rgb' && body.includes(',') && parts.slice(0, 3).filter((part) => part.endsWith('%')).length % 3)
    return undefined;
  const values = [0, 1, 2].map((i) =>
    space === 'rgb' ? parseComponent(parts[i], 255) / 255 : parseComponent(parts[i], 100),
  );
  return rgba(space === 'rgb' ? values : hslToRgb(values as Triple), parseComponent(parts[3] ?? '1', 1));
}
