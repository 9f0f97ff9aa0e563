import { at, PdfError } from '../../base/error.js';
import type { JobOptions } from '../../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../../base/options.js';
import type { EncryptionOptions } from '../../crypt/options.js';
import type { Security } from '../../crypt/security.js';
import { DEFAULT_LEVEL } from '../../kernel/flate.js';
import { choice, range, validate } from '../../ops/schema/schema.js';

export const PDF_VERSIONS = ['1.0', '1.1', '1.2', '1.3', '1.4', '1.5', '1.6', '1.7', '2.0'] as const;

export type PdfVersion = (typeof PDF_VERSIONS)[number];

/** How a file is laid out. */
export interface FileOptions {
  /** Compresses streams that have no filter: true, false, or a level from 1 (fastest) to 9 (smallest). */
  compress?: boolean | number;
  /** False writes a classic file, with a cross-reference table. It is true from PDF 1.5 on. */
  objectStreams?: boolean;
  /** Writes a file to read in a text editor: indented, classic and uncompressed. */
  readable?: boolean;
  version?: PdfVersion;
}

export interface SaveOptions extends FileOptions, JobOptions {
  /** Shrinks images in the saved file to this many pixels per inch, at the largest size that each is drawn. */
  imageDpi?: number;
  /** Appends the changes to the bytes that were loaded, which keeps their signatures valid. */
  incremental?: boolean;
  /** New passwords and permissions, or false for none. By default a loaded file stays encrypted as it was. */
  encryption?: EncryptionOptions | false;
}

export const FILE_OPTIONS: readonly string[] = ['compress', 'objectStreams', 'readable', 'version'];
export const SAVE_OPTIONS: readonly string[] = [
  ...FILE_OPTIONS,
  'imageDpi',
  'incremental',
  'encryption',
  ...JOB_OPTIONS,
];

/** Checks the options of a call that saves. `others` are its further keys. */
export function checkSaveOptions(options: SaveOptions, others: readonly string[] = []): void {
  const path = Object.keys(options ?? {}).find((key) => /^(encrypt|(user|owner)?password|permissions)$/i.test(key));
  if (path) throw new PdfError('invalid-argument', 'use { encryption: { userPassword, permissions } }', { path });
  checkOptions(options, [...SAVE_OPTIONS, ...others]);
}

export interface FileFormat {
  version: PdfVersion;
  /** 0 for no compression. */
  level: number;
  objectStreams: boolean;
  xrefStream: boolean;
  pretty: boolean;
  security?: Security;
}

export function formatOf(options: FileOptions, documentVersion: PdfVersion): FileFormat {
  const { readable = false, compress = !readable } = options;
  const version = at('version', () =>
    validate(choice('PDF version', PDF_VERSIONS), options.version ?? documentVersion),
  );
  if (options.objectStreams && version < '1.5') {
    throw new PdfError('invalid-argument', `PDF ${version} has no object streams; choose version 1.5 or later`);
  }
  const level = compress === true ? DEFAULT_LEVEL : Number(compress);
  at('compress', () => validate(range(0, 9, true), level));
  const objectStreams = options.objectStreams ?? (version >= '1.5' && level !== 0 && !readable);
  return { version, level, objectStreams, xrefStream: objectStreams, pretty: readable };
}
