import { cbc } from '@noble/ciphers/aes.js';
import { concatBytes } from '../base/bytes.js';

const BLOCK = 16;

export function randomBytes(count: number): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(count));
}

/** Encrypts and decrypts alike. */
export function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const state = new Uint8Array(256);
  for (let i = 0; i < 256; i++) state[i] = i;
  for (let i = 0, j = 0; i < 256; i++) {
    const held = state[i];
    j = (j + held + key[i % key.length]) & 255;
    state[i] = state[j];
    state[j] = held;
  }
  const out = new Uint8Array(data.length);
  for (let at = 0, i = 0, j = 0; at < data.length; at++) {
    i = (i + 1) & 255;
    const held = state[i];
    j = (j + held) & 255;
    state[i] = state[j];
    state[j] = held;
    out[at] = data[at] ^ state[(state[i] + held) & 255];
  }
  return out;
}

/** AES in CBC mode on whole blocks, without padding. */
export function aesBlocks(
  key: Uint8Array,
  vector: Uint8Array = new Uint8Array(BLOCK),
): Record<'encrypt' | 'decrypt', (data: Uint8Array) => Uint8Array> {
  return cbc(key, vector, { disablePadding: true });
}

/** A random initialization vector, then the padded and encrypted data (ISO 32000 7.6.3). */
export function aesEncrypt(key: Uint8Array, data: Uint8Array): Uint8Array {
  const vector = randomBytes(BLOCK);
  return concatBytes([vector, cbc(key, vector).encrypt(data)]);
}

/** As in viewers, a partial last block is dropped and faulty padding is kept. */
export function aesDecrypt(key: Uint8Array, data: Uint8Array): Uint8Array {
  const end = data.length - (data.length % BLOCK);
  if (end <= BLOCK) return new Uint8Array(0);
  const plain = aesBlocks(key, data.subarray(0, BLOCK)).decrypt(data.subarray(BLOCK, end));
  const padding = plain[plain.length - 1];
  return padding <= BLOCK ? plain.subarray(0, plain.length - padding) : plain;
}
