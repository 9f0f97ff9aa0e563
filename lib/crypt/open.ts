import { PdfError } from '../base/error.js';
import type { PdfDict } from '../object/dict.js';
import { mapLeaves } from '../object/map.js';
import { PdfString } from '../object/string.js';
import { PdfRef, type PdfValue, resolve } from '../object/value.js';
import { unlockLegacy } from './legacy-keys.js';
import { openLock } from './modern-keys.js';
import { passwordSpellings } from './passwords.js';
import { methodOf, Security } from './security.js';

interface Unlocked {
  key: Uint8Array;
  isOwner: boolean;
}

/** /CF, a filter and its entries. */
const REFERENCE_LEVELS = 3;
const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Opens an encryption dictionary with `password`, or else with the empty one. */
export function openSecurity(stored: PdfDict, fileId: PdfValue, password: string | undefined): Security {
  const dict = withoutReferences(stored);
  const handler = dict.name('Filter') ?? 'Standard';
  const revision = dict.number('R') ?? 0;
  if (handler !== 'Standard' || revision > 6) {
    const kind = handler === 'Standard' ? `revision ${revision} of the standard handler` : `the ${handler} handler`;
    throw new PdfError('unsupported', `the file is encrypted with ${kind}; only passwords up to AES-256 are supported`);
  }
  if (!dict.string('O') || !dict.string('U')) {
    throw new PdfError('invalid-pdf', 'the encryption dictionary lacks /O or /U, so the file cannot be decrypted');
  }
  const id = fileId instanceof PdfString ? fileId.bytes : NO_BYTES;
  for (const spelling of [...(password ? passwordSpellings(password) : []), NO_BYTES]) {
    const unlocked = revision >= 5 ? unlockModern(dict, spelling, revision) : unlockOld(dict, spelling, revision, id);
    if (unlocked) return new Security(dict, id, unlocked.key, unlocked.isOwner);
  }
  if (password) throw new PdfError('wrong-password', 'the password is wrong; give the user or the owner password');
  if (['StmF', 'StrF'].every((key) => methodOf(dict, dict.name(key)) === 'None'))
    return new Security(dict, id, undefined, false);
  throw new PdfError('password-required', 'the file is encrypted and needs a password; pass { password } to loadPdf');
}

function withoutReferences(stored: PdfDict): PdfDict {
  let budget = 1000;
  const inline = (value: PdfValue, levels: number): PdfValue =>
    mapLeaves(value, (leaf) => {
      if (!(leaf instanceof PdfRef)) return leaf;
      return levels > 0 && budget-- > 0 ? inline(resolve(leaf), levels - 1) : null;
    });
  return inline(stored, REFERENCE_LEVELS) as PdfDict;
}

function bytesOf(dict: PdfDict, key: string): Uint8Array {
  return dict.string(key)?.bytes ?? NO_BYTES;
}

function unlockModern(dict: PdfDict, password: Uint8Array, revision: number): Unlocked | undefined {
  const user = { check: bytesOf(dict, 'U'), wrappedKey: bytesOf(dict, 'UE') };
  const owner = { check: bytesOf(dict, 'O'), wrappedKey: bytesOf(dict, 'OE') };
  const ownersKey = openLock(owner, password, user.check.subarray(0, 48), revision);
  const key = ownersKey ?? openLock(user, password, NO_BYTES, revision);
  return key && { key, isOwner: ownersKey !== undefined };
}

function unlockOld(dict: PdfDict, password: Uint8Array, revision: number, fileId: Uint8Array): Unlocked | undefined {
  const version = dict.number('V') ?? 0;
  if (version > 4) return undefined;
  const filter = dict.dict('CF')?.dict(dict.name('StmF') ?? 'StdCF');
  // /Length is often wrong, or in bytes. Only the right one passes the password check.
  const lengths = [dict.number('Length') ?? 0, filter?.number('Length') ?? 0, 128, 40]
    .map((length) => (length < 40 ? length : length / 8))
    .filter((bytes) => Number.isInteger(bytes) && bytes >= 5 && bytes <= 16);
  for (const keyBytes of new Set(lengths)) {
    const unlocked = unlockLegacy(password, bytesOf(dict, 'U'), {
      revision,
      keyBytes,
      owner: bytesOf(dict, 'O'),
      flags: (dict.number('P') ?? 0) | 0,
      fileId,
      encryptMetadata: dict.boolean('EncryptMetadata') ?? true,
    });
    if (!unlocked) continue;
    if (version < 4) return unlocked;
    // Acrobat fills a short key up with zeros where there are crypt filters.
    const key = new Uint8Array(16);
    key.set(unlocked.key);
    return { ...unlocked, key };
  }
  return undefined;
}
