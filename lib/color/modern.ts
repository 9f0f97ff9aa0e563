import { type ColorSpace, colorSpace } from './spaces.js';
import { parseComponent, parseSrgbColor, type Rgba, rgba, type Triple } from './srgb.js';

/** sRGB that may lie outside the gamut, so that mixing loses nothing. */
interface WideColor {
  rgb: Triple;
  alpha: number;
}

const MAX_LENGTH = 2000;

/** Any colour of CSS Color 4 and 5, in lower case. Colours outside sRGB are clipped, as browsers do. */
export function parseModernColor(text: string): Rgba | undefined {
  const color = text.length > MAX_LENGTH ? undefined : parseWide(text);
  return color && rgba(color.rgb, color.alpha);
}

/** Splits at separators outside parentheses. */
function split(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (depth === 0 && separator.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

function parseWide(text = ''): WideColor | undefined {
  const plain = parseSrgbColor(text);
  if (plain) return { rgb: [plain.r, plain.g, plain.b], alpha: plain.alpha };
  const [, name, body] = /^([a-z-]+)\((.*)\)$/s.exec(text) ?? [];
  if (!name) return undefined;
  if (name.startsWith('rgb') && !body.includes('(') && body.includes(',')) return undefined;
  if (name === 'light-dark') return parseWide(split(body, /,/)[0]);
  if (name === 'color-mix') return parseMix(split(body, /,/).map((part) => split(part, /\s/)));
  const words = split(body, /[\s,/]/);
  const origin = words[0] === 'from' ? parseWide(words.splice(0, 2)[1]) : undefined;
  const space = colorSpace(name === 'color' ? (words.shift() ?? '') : name.replace(/a$/, ''));
  if (!space || words.length > 4) return undefined;
  const known = new Map(origin && space.fromRgb(origin.rgb).map((value, i) => [space.channels[i], value || 0]));
  if (origin) known.set('alpha', origin.alpha);
  const values = space.wholes.map((whole, i) => evaluate(words[i] ?? '', whole, known)) as Triple;
  return { rgb: space.toRgb(values), alpha: words[3] ? evaluate(words[3], 1, known) : (origin?.alpha ?? 1) };
}

/** A channel: a number, a channel of the origin colour, or `calc()` of those. */
function evaluate(text: string, whole: number, known: Map<string, number>): number {
  const [, body] = /^(?:calc)?\((.*)\)$/s.exec(text) ?? [];
  if (body === undefined) return known.get(text) ?? parseComponent(text, whole);
  const words = split(body.replace(/[*/]/g, ' $& '), /\s/);
  let [sum, term] = [0, evaluate(words[0] ?? '', whole, known)];
  for (let i = 1; i < words.length; i += 2) {
    const operand = evaluate(words[i + 1] ?? '', whole, known);
    if (words[i] === '*') term *= operand;
    else if (words[i] === '/') term /= operand;
    else [sum, term] = [sum + term, words[i] === '-' ? -operand : words[i] === '+' ? operand : NaN];
  }
  return sum + term;
}

/** CSS Color 5, 2. Each argument comes as its words. */
function parseMix(parts: string[][]): WideColor | undefined {
  const [, spaceName, hueMethod] = parts[0]?.[0] === 'in' ? parts.splice(0, 1)[0] : ['in', 'oklab'];
  const space = colorSpace(spaceName);
  const isShare = (word: string): boolean => /^[\d.]|^calc/.test(word);
  const [first, second] = parts.map((words) => parseWide(words.find((word) => !isShare(word))));
  if (!space || !first || !second || parts.length > 2) return undefined;
  const [given1, given2] = parts.map((words) => words.filter(isShare).map((word) => evaluate(word, 1, new Map()))[0]);
  const share1 = given1 ?? 1 - (given2 ?? 0.5);
  const total = share1 + (given2 ?? 1 - share1);
  const mixed = interpolate(space, first, second, 1 - share1 / total, hueMethod);
  return { rgb: mixed.rgb, alpha: mixed.alpha * Math.min(1, total) };
}

/** CSS Color 4, 12: with premultiplied alpha, and hues by the chosen way round. */
function interpolate(space: ColorSpace, from: WideColor, to: WideColor, t: number, hueMethod = 'shorter'): WideColor {
  const alpha = from.alpha * (1 - t) + to.alpha * t;
  const weight = alpha ? (to.alpha * t) / alpha : t;
  const ends = space.fromRgb(to.rgb);
  const values = space.fromRgb(from.rgb).map((start, i) => {
    if (space.channels[i] !== 'h') return start + (ends[i] - start) * weight;
    if (Number.isNaN(start + ends[i])) return start || ends[i] || 0;
    const forward = (ends[i] - start + 360) % 360;
    const backward = { shorter: forward > 180, longer: forward < 180, decreasing: forward > 0 }[hueMethod];
    return start + (backward ? forward - 360 : forward) * t;
  });
  return { rgb: space.toRgb(values as Triple), alpha };
}
