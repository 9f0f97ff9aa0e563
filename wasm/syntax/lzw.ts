// LZWDecode (ISO 32000 7.4.4). Every entry of the table is a range of the output, so decoding is copying.
const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_FREE: u32 = 258;
const TABLE_SIZE: u32 = 4096;
/** The address and the length of each entry. */
const TABLE: usize = memory.data(TABLE_SIZE * 8, 8);

const OK = 0;
const DAMAGED = 1;
const TOO_LARGE = 2;

let status = OK;

export function lzwStatus(): i32 {
  return status;
}

/** Gives the number of bytes written, which is at most `room`. */
export function decodeLzw(input: usize, length: u32, target: usize, room: u32, earlyChange: u32): u32 {
  const end = input + length;
  let at = input;
  let out = target;
  let bits: u32 = 0;
  let bitCount: u32 = 0;
  let next = FIRST_FREE;
  let previous: u32 = 0;
  status = OK;
  while (status === OK) {
    const width = min<u32>(32 - clz<u32>(next + earlyChange), 12);
    for (; bitCount < width && at < end; bitCount += 8) bits = (bits << 8) | load<u8>(at++);
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      next = FIRST_FREE;
      previous = 0;
      continue;
    }
    if (previous > 0 && next < TABLE_SIZE) {
      store<u32>(TABLE + next * 8, out - previous);
      store<u32>(TABLE + next * 8, previous + 1, 4);
      next++;
    }
    previous = code < CLEAR ? 1 : load<u32>(TABLE + code * 8, 4);
    if (code >= next) status = DAMAGED;
    else if (previous > room - u32(out - target)) status = TOO_LARGE;
    else if (code < CLEAR) store<u8>(out++, code);
    else {
      const from: usize = load<u32>(TABLE + code * 8);
      for (let i: u32 = 0; i < previous; i++) store<u8>(out++, load<u8>(from + i));
    }
  }
  return u32(out - target);
}
