import { damagedFont, u16, u32 } from '../sfnt.js';

/** Reads the number formats of WOFF2 in sequence, and refuses to pass the end. */
export class Cursor {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  #skip(size: number): number {
    this.at += size;
    if (this.at > this.bytes.length) throw damagedFont('its WOFF2 data ends early');
    return this.at - size;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.#skip(size), this.at);
  }

  u8(): number {
    return this.bytes[this.#skip(1)];
  }

  u16(): number {
    return u16(this.bytes, this.#skip(2));
  }

  u32(): number {
    return u32(this.bytes, this.#skip(4));
  }

  /** UIntBase128. */
  base128(): number {
    let value = 0;
    for (let i = 0; i < 5; i++) {
      const byte = this.u8();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw damagedFont('a WOFF2 length is too long');
  }

  /** 255UInt16. */
  short(): number {
    const code = this.u8();
    if (code < 253) return code;
    return code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }
}
