/** A buffer that grows as it is written to. Hot loops call `reserve`, then use `bytes` and `length` directly. */
export class ByteBuffer {
  bytes: Uint8Array<ArrayBuffer>;
  length = 0;
  #words: DataView | undefined;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.#grow(this.length + count);
  }

  /** Apart from `reserve`, which engines then inline. */
  #grow(capacity: number): void {
    const larger = new Uint8Array(Math.max(capacity, this.bytes.length * 2));
    larger.set(this.view());
    this.bytes = larger;
    this.#words = undefined;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** Writes one byte per character. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** Writes a whole number from 0 up to 2 ** 31 in decimal, without making a string. */
  integer(value: number): void {
    this.reserve(10);
    const { bytes, length } = this;
    let at = length + 1;
    for (let power = 10; power <= value; power *= 10) at++;
    this.length = at;
    for (let rest = value >>> 0; at > length; ) {
      const high = (rest / 10) >>> 0;
      bytes[--at] = 0x30 + rest - high * 10;
      rest = high;
    }
  }

  append(data: Uint8Array): void {
    this.reserve(data.length);
    this.bytes.set(data, this.length);
    this.length += data.length;
  }

  /** Appends a short range without making a view of it. `source` must go on for three bytes after `to`. */
  appendRange(source: DataView, from: number, to: number): void {
    this.reserve(to - from + 3);
    this.#words ??= new DataView(this.bytes.buffer);
    const words = this.#words;
    const shift = this.length - from;
    for (let at = from; at < to; at += 4) words.setInt32(at + shift, source.getInt32(at, true), true);
    this.length = to + shift;
  }

  /** What was written, valid until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  /** What was written, in a buffer of exactly that size. */
  copy(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }
}
