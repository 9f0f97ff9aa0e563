import { PdfError } from '../base/error.js';
import { unknownName } from '../base/spelling.js';
import { type DictEntries, PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { randomBytes } from './ciphers.js';
import { legacyFileKey, legacyOwnerEntry, legacyUserEntry } from './legacy-keys.js';
import { makeLock, sealedFlags } from './modern-keys.js';
import type { EncryptionAlgorithm, EncryptionOptions } from './options.js';
import { legacyPassword, preparedPassword } from './passwords.js';
import { flagsOf, PERMISSION_BITS } from './permissions.js';
import { Security } from './security.js';

interface Scheme {
  V: number;
  R: number;
  keyBytes: number;
  method?: string;
}

const SCHEMES: Readonly<Record<EncryptionAlgorithm, Scheme>> = {
  'aes-256': { V: 5, R: 6, keyBytes: 32, method: 'AESV3' },
  'aes-128': { V: 4, R: 4, keyBytes: 16, method: 'AESV2' },
  'rc4-128': { V: 2, R: 3, keyBytes: 16 },
  'rc4-40': { V: 1, R: 2, keyBytes: 5 },
};
const OPTION_TYPES: Readonly<Record<keyof EncryptionOptions, string>> = {
  userPassword: 'string',
  ownerPassword: 'string',
  permissions: 'object',
  algorithm: 'string',
};

function refuse(path: string, reason: string): never {
  throw new PdfError('invalid-argument', reason, { path });
}

/** A misspelt `userPassword` must not give a file that anyone can open. */
function checkKeys(path: string, given: object, known: object, typeOf: (key: string) => string): void {
  if (typeof given !== 'object' || given === null) refuse(path, 'give an object');
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(known, key)) refuse(path, unknownName('key', key, Object.keys(known)));
    if (value !== undefined && typeof value !== typeOf(key)) refuse(`${path}.${key}`, `give a ${typeOf(key)}`);
  }
}

function hex(bytes: Uint8Array): PdfString {
  return new PdfString(bytes, true);
}

/** Makes fresh keys for a file whose /ID starts with `fileId`. */
export function createSecurity(options: EncryptionOptions, fileId: Uint8Array): Security {
  checkKeys('encryption', options, OPTION_TYPES, (key) => OPTION_TYPES[key as keyof EncryptionOptions]);
  const { algorithm = 'aes-256', permissions = {} } = options;
  checkKeys('encryption.permissions', permissions, PERMISSION_BITS, () => 'boolean');
  if (!Object.hasOwn(SCHEMES, algorithm))
    refuse('encryption', unknownName('algorithm', algorithm, Object.keys(SCHEMES)));
  const { V, R, keyBytes, method } = SCHEMES[algorithm];
  const encode = (key: 'userPassword' | 'ownerPassword'): Uint8Array => {
    const bytes = (R === 6 ? preparedPassword : legacyPassword)(options[key] ?? '');
    return bytes ?? refuse(`encryption.${key}`, `${algorithm} takes only Latin passwords; use aes-256`);
  };
  const user = encode('userPassword');
  const owner = options.ownerPassword ? encode('ownerPassword') : randomBytes(32);
  const flags = flagsOf(permissions);

  const dict = new PdfDict({ Filter: 'Standard', V, R, Length: keyBytes * 8, P: flags });
  if (method) {
    const StdCF = new PdfDict({ CFM: method, AuthEvent: 'DocOpen', Length: keyBytes });
    dict.assign({ CF: new PdfDict({ StdCF }), StmF: 'StdCF', StrF: 'StdCF' });
  }
  if (R === 6) {
    const key = randomBytes(keyBytes);
    return new Security(dict.assign(modernEntries(key, user, owner, flags)), fileId, key, true);
  }
  const ownerEntry = legacyOwnerEntry(owner, user, R, keyBytes);
  const parameters = { revision: R, keyBytes, owner: ownerEntry, flags, fileId, encryptMetadata: true };
  const key = legacyFileKey(user, parameters);
  return new Security(dict.assign({ O: hex(ownerEntry), U: hex(legacyUserEntry(key, parameters)) }), fileId, key, true);
}

function modernEntries(key: Uint8Array, user: Uint8Array, owner: Uint8Array, flags: number): DictEntries {
  const userLock = makeLock(key, user, new Uint8Array(0));
  const ownerLock = makeLock(key, owner, userLock.check);
  return {
    U: hex(userLock.check),
    UE: hex(userLock.wrappedKey),
    O: hex(ownerLock.check),
    OE: hex(ownerLock.wrappedKey),
    Perms: hex(sealedFlags(key, flags)),
  };
}
