/** The classes of ISO 32000 7.2.3, with the characters that start a number apart from other regular ones. */
export const REGULAR: u8 = 0;
export const NUMERIC: u8 = 1;
export const DELIMITER: u8 = 2;
export const SPACE: u8 = 3;

const CLASSES: usize = memory.data(256);

function classify(characters: string, kind: u8): void {
  for (let i = 0; i < characters.length; i++) store<u8>(CLASSES + characters.charCodeAt(i), kind);
}

classify('0123456789+-.', NUMERIC);
classify('()<>[]{}/%', DELIMITER);
classify('\0\t\n\f\r ', SPACE);

// @inline
export function classAt(at: usize): u8 {
  return load<u8>(CLASSES + load<u8>(at));
}

/** Above 9 for anything but a digit. */
// @inline
export function digitAt(at: usize): u32 {
  return u32(load<u8>(at)) - 0x30;
}

/** Above 15 for anything but a hexadecimal digit. */
// @inline
export function hexDigitAt(at: usize): u32 {
  const letter = (u32(load<u8>(at)) | 0x20) - 0x61;
  return digitAt(at) < 10 ? digitAt(at) : letter < 6 ? letter + 10 : 16;
}

/** The lanes of `block` that hold `byte`. */
// @inline
export function where(block: v128, byte: u8): v128 {
  return i8x16.eq(block, i8x16.splat(i8(byte)));
}

const SPLAT: usize = memory.data(1);

/** `byte` in every lane. It goes through memory, or engines would build the constant anew in each turn of a loop. */
// @inline
export function lanesOf(byte: u8): v128 {
  store<u8>(SPLAT, byte);
  return v128.load8_splat(SPLAT);
}
