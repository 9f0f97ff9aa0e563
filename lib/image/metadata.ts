import { latin1Text, viewOf } from '../base/bytes.js';
import type { Warn } from '../base/error.js';
import type { Colors } from './image.js';

const ORIENTATION_TAG = 274;

/** `length` bytes from `at` as text, for signatures and chunk names. */
export function textAt(bytes: Uint8Array, at: number, length: number): string {
  return latin1Text(bytes.subarray(at, at + length));
}

/** The orientation in an EXIF block, which is a TIFF directory. Like browsers, it ignores a damaged one. */
export function exifOrientation(exif: Uint8Array): number | undefined {
  const view = viewOf(textAt(exif, 0, 4) === 'Exif' ? exif.subarray(6) : exif);
  if (view.byteLength < 8) return undefined;
  const little = view.getUint8(0) === 0x49;
  const directory = view.getUint32(4, little);
  for (let i = 0, at = directory + 2; at + 12 <= view.byteLength; i++, at += 12) {
    if (i === view.getUint16(directory, little)) break;
    if (view.getUint16(at, little) !== ORIENTATION_TAG) continue;
    const value = view.getUint16(at + 8, little);
    return value >= 1 && value <= 8 ? value : undefined;
  }
  return undefined;
}

/** The profile, if PDF can use it for these colours (ISO 32000 8.6.5.5). Viewers drop an image with a bad one. */
export function usableProfile(profile: Uint8Array | undefined, colors: Colors, warn: Warn): Uint8Array | undefined {
  if (!profile) return undefined;
  const header = new RegExp(`^.{12}(scnr|mntr|prtr|spac)${colors.toUpperCase().padEnd(4)}.{16}acsp`, 's');
  if (profile.length > 128 && header.test(textAt(profile, 0, 40))) {
    const size = viewOf(profile).getUint32(0);
    if (size > 128 && size <= profile.length) return profile.slice(0, size);
  }
  const message = `the image's ICC profile is damaged or not for ${colors} data, and was left out`;
  warn({ code: 'image-profile-ignored', message });
  return undefined;
}
