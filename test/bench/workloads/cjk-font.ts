import { existsSync, readFileSync } from 'node:fs';

/** The first font of a collection as a file of its own, since most peers cannot open a collection. */
function firstFont(collection: Buffer): Buffer {
  const start = collection.readUInt32BE(12);
  const directory = Buffer.from(collection.subarray(start, start + 12 + 16 * collection.readUInt16BE(start + 4)));
  const tables: Buffer[] = [];
  for (let record = 12, end = directory.length; record < directory.length; record += 16) {
    const offset = directory.readUInt32BE(record + 8);
    const padded = (directory.readUInt32BE(record + 12) + 3) & ~3;
    tables.push(collection.subarray(offset, offset + padded));
    directory.writeUInt32BE(end, record + 8);
    end += padded;
  }
  return Buffer.concat([directory, ...tables]);
}

/** Noto Sans CJK, a CFF font of 16 MB. */
export function cjkFont(): Uint8Array {
  const path = process.env.CJK_FONT ?? '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc';
  if (!existsSync(path)) {
    throw new Error(`${path} is missing: run "apt-get install fonts-noto-cjk", or set CJK_FONT to an OTF or TTC file`);
  }
  const file = readFileSync(path);
  return new Uint8Array(file.toString('latin1', 0, 4) === 'ttcf' ? firstFont(file) : file);
}
