/** A buffer that grows as it is written to. Hot loops call `reserve`, then use `bytes` and `length` directly. */
export class ByteBuffer {
  bytes: Uint8Array<ArrayBuffer>;
  length = 0;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
    larger.set(this.view());
    this.bytes = larger;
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

  /** What was written, valid until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  /** What was written, in a buffer of exactly that size. */
  copy(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }
}
