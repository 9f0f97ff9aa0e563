/** Reads big-endian fields of up to 32 bits. Past the end, all bits are zero. */
export class BitReader {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isPastEnd(): boolean {
    return this.position > this.#bytes.length * 8;
  }

  read(count: number): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; ) {
      const free = 8 - (this.position & 7);
      const taken = Math.min(free, end - this.position);
      value = value * (1 << taken) + ((this.#bytes[this.position >>> 3] >> (free - taken)) & ((1 << taken) - 1));
      this.position += taken;
    }
    return value;
  }

  /** A field, mapped to the range from `low` to `high`. */
  scaled(count: number, low: number, high: number): number {
    return low + (this.read(count) * (high - low)) / (2 ** count - 1);
  }

  align(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }
}
