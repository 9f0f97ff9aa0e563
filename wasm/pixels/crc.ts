/** Eight tables of 256 words: table n holds the remainder of a byte followed by n zero bytes. */
const TABLES = memory.data(8 * 1024, 16);

// @inline
function lookUp(table: u32, byte: u32): u32 {
  return load<u32>(TABLES + table * 1024 + ((byte & 255) << 2));
}

function buildTables(): void {
  for (let i: u32 = 0; i < 2048; i++) {
    let crc = i;
    if (i < 256) for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (-(crc & 1) & 0xedb88320);
    else {
      crc = load<u32>((i - 256) << 2, TABLES);
      crc = (crc >> 8) ^ lookUp(0, crc);
    }
    store<u32>(i << 2, crc, TABLES);
  }
}

/** The checksum of PNG chunks (ISO 15948 5.5), eight bytes at a time. */
export function crc32(at: usize, length: usize): u32 {
  if (lookUp(0, 1) === 0) buildTables();
  const end = at + length;
  let crc: u32 = -1;
  for (; at + 8 <= end; at += 8) {
    const low = load<u32>(at) ^ crc;
    const high = load<u32>(at, 4);
    crc = lookUp(3, high) ^ lookUp(2, high >> 8) ^ lookUp(1, high >> 16) ^ lookUp(0, high >> 24);
    crc ^= lookUp(7, low) ^ lookUp(6, low >> 8) ^ (lookUp(5, low >> 16) ^ lookUp(4, low >> 24));
  }
  for (; at < end; at++) crc = (crc >> 8) ^ lookUp(0, crc ^ load<u8>(at));
  return ~crc;
}
