// @inline
export function loadU16(at: usize): u32 {
  return ((<u32>load<u8>(at)) << 8) | load<u8>(at, 1);
}

/** An unsigned number of `size` bytes. */
export function loadUnsigned(at: usize, size: u32): u32 {
  return bswap<u32>(load<u32>(at)) >> (32 - size * 8);
}

// @inline
export function storeU16(at: usize, value: u32): void {
  store<u8>(at, value >> 8);
  store<u8>(at, value, 1);
}
