const MAX_CODE_BITS = 12;

export interface LzwDialect {
  literalBits: number;
  /** GIF and the oldest TIFF files fill bytes from the bottom. Later TIFF also widens its codes one code early. */
  isLowBitFirst: boolean;
}

/** Decodes up to `size` bytes, stopping at a fault. Each string of the table is a range of the output so far. */
export function decodeLzw(data: Uint8Array, size: number, { literalBits, isLowBitFirst }: LzwDialect): Uint8Array {
  const output = new Uint8Array(size);
  const starts = new Uint32Array(1 << MAX_CODE_BITS);
  const lengths = new Uint16Array(1 << MAX_CODE_BITS);
  const clear = 1 << literalBits;
  let [end, next, width] = [0, clear + 2, literalBits + 1];
  let [buffer, count, at] = [0, 0, 0];
  while (end < size) {
    for (; count < width && at < data.length; count += 8) {
      buffer = isLowBitFirst ? buffer | (data[at++] << count) : (buffer << 8) | data[at++];
    }
    count -= width;
    const code = (isLowBitFirst ? buffer : buffer >>> count) & ((1 << width) - 1);
    if (isLowBitFirst) buffer >>>= width;
    if (count < 0 || code === clear + 1 || code >= next) break;
    if (code === clear) {
      next = clear + 2;
      width = literalBits + 1;
      continue;
    }
    const start = end;
    if (code < clear) output[end++] = code;
    else
      for (let from = starts[code], left = lengths[code]; left > 0 && end < size; left--)
        output[end++] = output[from++];
    if (next < starts.length) {
      // The new string is this one and the first byte of the one to come.
      starts[next] = start;
      lengths[next++] = end - start + 1;
      if (next + (isLowBitFirst ? 0 : 1) > 1 << width && width < MAX_CODE_BITS) width++;
    }
  }
  return output.subarray(0, end);
}
