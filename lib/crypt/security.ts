import { md5 } from '@noble/hashes/legacy.js';
import { concatBytes, latin1Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { PdfDict } from '../object/dict.js';
import { filtersOf } from '../object/filters.js';
import { mapLeaves } from '../object/map.js';
import { PdfString } from '../object/string.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import { aesDecrypt, aesEncrypt, rc4 } from './ciphers.js';
import type { EncryptionAlgorithm, EncryptionInfo } from './options.js';
import { permissionsOf } from './permissions.js';

/** A crypt filter's /CFM (ISO 32000 table 25). */
type Method = 'None' | 'V2' | 'AESV2' | 'AESV3';
type Direction = 'encrypt' | 'decrypt';

/** The method of the crypt filter called `name`. */
export function methodOf(dict: PdfDict, name: string | undefined): Method {
  const version = dict.number('V') ?? 0;
  if (version < 4) return 'V2';
  if (name === undefined || name === 'Identity') return 'None';
  const method = dict.dict('CF')?.dict(name)?.name('CFM') ?? 'None';
  if (method === 'None' || method === 'V2') return method;
  if (method === 'AESV2' || method === 'AESV3') return version === 4 ? 'AESV2' : 'AESV3';
  throw new PdfError(
    'unsupported',
    `the encryption method ${method} is not supported; decrypt the file with its producer`,
  );
}

/** Encrypts and decrypts the strings and streams of one file (7.6.3). */
export class Security {
  /** The encryption dictionary, with no references in it. */
  readonly dict: PdfDict;
  /** The first part of the trailer's /ID, on which older keys depend. */
  readonly fileId: Uint8Array;
  /** Absent when only attachments are encrypted and no password was given. */
  readonly #key: Uint8Array | undefined;
  readonly #isOwner: boolean;
  readonly #strings: Method;
  readonly #streams: Method;

  constructor(dict: PdfDict, fileId: Uint8Array, key: Uint8Array | undefined, isOwner: boolean) {
    this.fileId = fileId;
    this.dict = dict;
    this.#key = key;
    this.#isOwner = isOwner;
    this.#strings = methodOf(dict, dict.name('StrF'));
    this.#streams = methodOf(dict, dict.name('StmF'));
  }

  get info(): EncryptionInfo {
    const method = this.#streams === 'None' ? methodOf(this.dict, this.dict.name('EFF') ?? 'StdCF') : this.#streams;
    const rc4Kind: EncryptionAlgorithm = this.#key?.length === 5 ? 'rc4-40' : 'rc4-128';
    return {
      algorithm: method === 'AESV3' ? 'aes-256' : method === 'AESV2' ? 'aes-128' : rc4Kind,
      openedAs: this.#isOwner ? 'owner' : 'user',
      permissions: permissionsOf(this.dict.number('P') ?? 0, this.dict.number('R') ?? 2),
    };
  }

  decryptStrings(owner: PdfRef, value: PdfValue): PdfValue {
    return this.#mapStrings('decrypt', owner, value);
  }

  encryptStrings(owner: PdfRef, value: PdfValue): PdfValue {
    return this.#mapStrings('encrypt', owner, value);
  }

  decryptStream(owner: PdfRef, dict: PdfDict, data: Uint8Array): Uint8Array {
    return this.#apply('decrypt', this.#streamMethod(dict), owner, data);
  }

  encryptStream(owner: PdfRef, dict: PdfDict, data: Uint8Array): Uint8Array {
    return this.#apply('encrypt', this.#streamMethod(dict), owner, data);
  }

  #mapStrings(direction: Direction, owner: PdfRef, value: PdfValue): PdfValue {
    if (this.#strings === 'None' || (value instanceof PdfDict && value.raw('Type') === 'XRef')) return value;
    return mapLeaves(value, (leaf, key, holder) => {
      // A signature is made over the encrypted file, so it is not encrypted itself (7.6.2).
      if (!(leaf instanceof PdfString) || (key === 'Contents' && holder?.has('ByteRange'))) return leaf;
      return new PdfString(this.#apply(direction, this.#strings, owner, leaf.bytes), leaf.hex);
    });
  }

  #streamMethod(dict: PdfDict): Method {
    const type = dict.name('Type');
    const own = filtersOf(dict).find(({ name }) => name === 'Crypt');
    const hasCryptFilters = (this.dict.number('V') ?? 0) >= 4;
    if (type === 'XRef') return 'None';
    if (!hasCryptFilters) return this.#streams;
    if (own) return methodOf(this.dict, own.parameters?.name('Name'));
    if (type === 'Metadata' && this.dict.boolean('EncryptMetadata') === false) return 'None';
    return type === 'EmbeddedFile' && this.dict.has('EFF') ? methodOf(this.dict, this.dict.name('EFF')) : this.#streams;
  }

  #apply(direction: Direction, method: Method, owner: PdfRef, data: Uint8Array): Uint8Array {
    if (method === 'None') return data;
    const key = this.#objectKey(method, owner);
    if (method === 'V2') return rc4(key, data);
    return direction === 'encrypt' ? aesEncrypt(key, data) : aesDecrypt(key, data);
  }

  /** Algorithm 1. */
  #objectKey(method: Method, { id, generation }: PdfRef): Uint8Array {
    const key = this.#key;
    if (!key) {
      throw new PdfError('password-required', 'the attachments are encrypted; pass { password } to loadPdf', {
        object: id,
      });
    }
    if (method === 'AESV3') return key;
    const numbers = Uint8Array.of(id, id >> 8, id >> 16, generation, generation >> 8);
    const hash = md5(concatBytes([key, numbers, latin1Bytes(method === 'AESV2' ? 'sAlT' : '')]));
    return hash.subarray(0, key.length + 5);
  }
}
