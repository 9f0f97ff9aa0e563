import type { Permissions } from './permissions.js';

export type EncryptionAlgorithm = 'aes-256' | 'aes-128' | 'rc4-128' | 'rc4-40';

/** How to encrypt a saved file. */
export interface EncryptionOptions {
  /** Needed to open the file. Without one, it opens with no prompt. */
  userPassword?: string;
  /** Opens the file and lifts the permissions. Without one, nobody can lift them. */
  ownerPassword?: string;
  /** Whatever is left out is allowed. */
  permissions?: Partial<Permissions>;
  /** `aes-256` by default. The others are weak, and only for old viewers. */
  algorithm?: EncryptionAlgorithm;
}

/** How a loaded file is encrypted. */
export interface EncryptionInfo {
  algorithm: EncryptionAlgorithm;
  /** Whose password opened it. */
  openedAs: 'user' | 'owner';
  permissions: Permissions;
}
