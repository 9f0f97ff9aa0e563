// Keys and password checks of revisions 2 to 4 (ISO 32000-2 7.6.4, algorithms 2 to 7).
import { md5 } from '@noble/hashes/legacy.js';
import { concatBytes, equalBytes, latin1Bytes } from '../base/bytes.js';
import { rc4 } from './ciphers.js';

export interface LegacyParameters {
  revision: number;
  keyBytes: number;
  /** /O */
  owner: Uint8Array;
  /** /P */
  flags: number;
  fileId: Uint8Array;
  encryptMetadata: boolean;
}

const PADDING: Uint8Array = /* @__PURE__ */ latin1Bytes(
  '\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a',
);

function padded(password: Uint8Array): Uint8Array {
  return concatBytes([password, PADDING]).subarray(0, 32);
}

function stretched(seed: Uint8Array, revision: number, keyBytes: number, fedBytes: number = keyBytes): Uint8Array {
  let hash = md5(seed);
  for (let round = 0; revision >= 3 && round < 50; round++) hash = md5(hash.subarray(0, fedBytes));
  return hash.subarray(0, keyBytes);
}

/** RC4 only XORs a key stream in, so the same rounds undo themselves in any order. */
function scrambled(key: Uint8Array, data: Uint8Array, revision: number): Uint8Array {
  let result = data;
  for (let round = 0; round < (revision >= 3 ? 20 : 1); round++) {
    result = rc4(
      key.map((byte) => byte ^ round),
      result,
    );
  }
  return result;
}

export function legacyFileKey(userPassword: Uint8Array, parameters: LegacyParameters): Uint8Array {
  const { revision, keyBytes, owner, flags, fileId, encryptMetadata } = parameters;
  const flagBytes = Uint8Array.of(flags, flags >> 8, flags >> 16, flags >> 24);
  const metadataMark = new Uint8Array(revision >= 4 && !encryptMetadata ? 4 : 0).fill(0xff);
  const seed = concatBytes([padded(userPassword), owner.subarray(0, 32), flagBytes, fileId, metadataMark]);
  return stretched(seed, revision, keyBytes);
}

/** /U. From revision 3 on, only its first 16 bytes count. */
export function legacyUserEntry(key: Uint8Array, { revision, fileId }: LegacyParameters): Uint8Array {
  if (revision < 3) return rc4(key, PADDING);
  return concatBytes([scrambled(key, md5(concatBytes([PADDING, fileId])), revision), new Uint8Array(16)]);
}

/** /O, for keys of 40 bits at revision 2 and of 128 bits later. */
export function legacyOwnerEntry(owner: Uint8Array, user: Uint8Array, revision: number, keyBytes: number): Uint8Array {
  return scrambled(stretched(padded(owner), revision, keyBytes), padded(user), revision);
}

/** The file key, if `password` is the owner's or the user's. */
export function unlockLegacy(
  password: Uint8Array,
  userEntry: Uint8Array,
  parameters: LegacyParameters,
): { key: Uint8Array; isOwner: boolean } | undefined {
  const { revision, keyBytes, owner } = parameters;
  // With short keys, producers disagree on how much of the hash each round takes.
  const fromOwner = [...new Set([keyBytes, 16])].map((fedBytes) =>
    scrambled(stretched(padded(password), revision, keyBytes, fedBytes), owner.subarray(0, 32), revision),
  );
  for (const userPassword of [...fromOwner, password]) {
    const key = legacyFileKey(userPassword, parameters);
    if (equalBytes(legacyUserEntry(key, parameters).subarray(0, 16), userEntry.subarray(0, 16))) {
      return { key, isOwner: userPassword !== password };
    }
  }
  return undefined;
}
