/** What went wrong, in a form that programs can rely on. docs/errors.md explains each code. */
export type PdfErrorCode =
  | 'aborted'
  | 'invalid-argument'
  | 'invalid-font'
  | 'invalid-image'
  | 'invalid-json'
  | 'invalid-object'
  | 'invalid-op'
  | 'invalid-pdf'
  | 'invalid-svg'
  | 'limit-exceeded'
  | 'missing-glyph'
  | 'missing-resource'
  | 'not-conforming'
  | 'password-required'
  | 'unbalanced'
  | 'unknown-field'
  | 'unsupported'
  | 'wasm-unavailable'
  | 'write-failed'
  | 'wrong-password';

/** Where something happened: in op JSON, in source text, or in a PDF file. */
export interface Place {
  /** A JSON path such as `pages[0].ops[3].type`. */
  path?: string;
  /** Lines and columns count from 1. */
  line?: number;
  column?: number;
  /** The number of an indirect object. */
  object?: number;
  /** A byte offset into the input. */
  offset?: number;
}

/** A repair or an approximation. The job went on. */
export interface PdfWarning extends Place {
  code: string;
  message: string;
  /** The old and the new name of something that was renamed. */
  from?: string;
  to?: string;
}

export type Warn = (warning: PdfWarning) => void;

/** Every failure of the library. The message names the place, the cause and the cure. */
export class PdfError extends Error implements Place {
  override readonly name: string = 'PdfError';
  readonly code: PdfErrorCode;
  /** The message without its path. */
  readonly reason: string;
  declare readonly path?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly object?: number;
  declare readonly offset?: number;

  constructor(code: PdfErrorCode, reason: string, { cause, ...place }: Place & { cause?: unknown } = {}) {
    super(place.path ? `${place.path}: ${reason}` : reason, cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    Object.assign(this, place);
  }
}

export function joinPath(parent: string, child: string | undefined): string {
  if (!child || !parent) return parent || (child ?? '');
  return child.startsWith('[') ? parent + child : `${parent}.${child}`;
}

const anchoredErrors: WeakSet<PdfError> = /* @__PURE__ */ new WeakSet();

/** Puts `path` before a `PdfError`'s own path. Paths are built as an error unwinds, so success costs nothing. */
export function under(path: string, error: unknown): unknown {
  if (!(error instanceof PdfError) || anchoredErrors.has(error)) return error;
  const full = joinPath(path, error.path);
  return Object.assign(error, { path: full, message: full ? `${full}: ${error.reason}` : error.reason });
}

/** Runs `work` and places its errors under `path`. */
export function at<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw under(path, error);
  }
}

/** Like `at`, for work that may be asynchronous. */
export async function within<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw under(path, error);
  }
}

/** Like `at`, for a path from the root: it stays as it is, whichever op set the work off. */
export function anchored<T>(path: string, work: () => T): T {
  try {
    return at(path, work);
  } catch (error) {
    if (error instanceof PdfError) anchoredErrors.add(error);
    throw error;
  }
}
