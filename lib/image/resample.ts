/** Samples of one byte, each pixel's together. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly data: Uint8Array;
}

/** The share of source cell `index` that falls into the first of the at most two target cells it touches. */
function firstShare(index: number, scale: number): number {
  return Math.min((Math.floor(index * scale) + 1) / scale - index, 1);
}

/**
 * Shrinks by averaging the area that each new pixel covers. With `alpha`, pixels count by their opacity, so that
 * the colours of invisible ones do not tint an edge.
 */
export function shrink(source: Samples, width: number, height: number, alpha?: Uint8Array): Samples {
  const { components } = source;
  const [scaleX, scaleY] = [width / source.width, height / source.height];
  const data = new Uint8ClampedArray(width * height * components);
  // Each pixel's sums are followed by their weight.
  const step = components + 1;
  const row = new Float64Array((width + 1) * step);
  const sums = new Float64Array(width * step);
  const shares = Float64Array.from({ length: source.width }, (_, x) => firstShare(x, scaleX));
  for (let y = 0, pixel = 0; y < source.height; y++) {
    row.fill(0);
    for (let x = 0; x < source.width; x++, pixel++) {
      const to = Math.floor(x * scaleX) * step;
      const weight = alpha ? alpha[pixel] + 0.01 : 1;
      for (let k = 0; k < step; k++) {
        const value = k < components ? source.data[pixel * components + k] * weight : weight;
        row[to + k] += value * shares[x];
        row[to + step + k] += value * (1 - shares[x]);
      }
    }
    const [share, line] = [firstShare(y, scaleY), Math.floor(y * scaleY)];
    for (let i = 0; i < sums.length; i++) sums[i] += row[i] * share;
    if (y < source.height - 1 && Math.floor((y + 1) * scaleY) === line) continue;
    for (let at = 0, to = line * width * components; at < sums.length; at += step) {
      for (let k = 0; k < components; k++) data[to++] = sums[at + k] / sums[at + components];
    }
    for (let i = 0; i < sums.length; i++) sums[i] = row[i] * (1 - share);
  }
  return { width, height, components, data: new Uint8Array(data.buffer) };
}
