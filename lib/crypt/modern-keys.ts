// Keys and password checks of revisions 5 and 6 (ISO 32000-2 7.6.4, algorithms 2.A, 2.B and 8 to 12).
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { concatBytes, equalBytes, latin1Bytes } from '../base/bytes.js';
import { aesBlocks, randomBytes } from './ciphers.js';

/** /U and /UE, or /O and /OE. */
export interface Lock {
  /** A hash, the salt to check it with and the salt of the wrapping key. */
  check: Uint8Array;
  wrappedKey: Uint8Array;
}

const KEY_BYTES = 32;

function hashed(password: Uint8Array, salt: Uint8Array, userCheck: Uint8Array, revision: number): Uint8Array {
  let hash: Uint8Array = sha256(concatBytes([password, salt, userCheck]));
  if (revision < 6) return hash;
  for (let round = 0, lastByte = 0; round < 64 || lastByte > round - 32; round++) {
    const repeated = concatBytes(new Array(64).fill(concatBytes([password, hash, userCheck])));
    const mixed = aesBlocks(hash.subarray(0, 16), hash.subarray(16, 32)).encrypt(repeated);
    // A number and the sum of its bytes are equal modulo 3.
    hash = [sha256, sha384, sha512][mixed.subarray(0, 16).reduce((sum, byte) => sum + byte) % 3](mixed);
    lastByte = mixed[mixed.length - 1];
  }
  return hash.subarray(0, KEY_BYTES);
}

/** The file key, if `password` fits. `userCheck` is /U for the owner's lock, and empty for the user's. */
export function openLock(
  lock: Lock,
  password: Uint8Array,
  userCheck: Uint8Array,
  revision: number,
): Uint8Array | undefined {
  const { check, wrappedKey } = lock;
  if (wrappedKey.length < KEY_BYTES) return undefined;
  if (!equalBytes(hashed(password, check.subarray(32, 40), userCheck, revision), check.subarray(0, 32)))
    return undefined;
  return aesBlocks(hashed(password, check.subarray(40, 48), userCheck, revision)).decrypt(
    wrappedKey.subarray(0, KEY_BYTES),
  );
}

/** A lock of revision 6. */
export function makeLock(key: Uint8Array, password: Uint8Array, userCheck: Uint8Array): Lock {
  const salts = randomBytes(16);
  return {
    check: concatBytes([hashed(password, salts.subarray(0, 8), userCheck, 6), salts]),
    wrappedKey: aesBlocks(hashed(password, salts.subarray(8), userCheck, 6)).encrypt(key),
  };
}

/** /Perms, which lets viewers notice a changed /P. */
export function sealedFlags(key: Uint8Array, flags: number): Uint8Array {
  const flagBytes = Uint8Array.of(flags, flags >> 8, flags >> 16, flags >> 24, 255, 255, 255, 255);
  return aesBlocks(key).encrypt(concatBytes([flagBytes, latin1Bytes('Tadb'), randomBytes(4)]));
}
