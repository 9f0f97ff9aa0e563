/** One input of a suite. For PDFs, the fields of its entry in index.json are present when there is one. */
export interface CorpusFile {
  path: string;
  /** The path below the folder that was given. */
  name: string;
  password?: string;
  pages?: number;
  fields?: number;
}

/** A figure is the share of passes among the files it applies to, or the mean of their scores. */
export interface Figure {
  /** From 0 to 1. The run fails below this. */
  target: number;
}

/** `true` passes, a string fails with that reason, a number scores from 0 to 1, and `undefined` does not apply. */
export type Verdict = true | string | number | undefined;

/** The default export of each test/corpus/<suite>.ts. */
export interface Suite {
  /** The corpus's subfolder to read. A folder without it is read whole by the suites for `pdf`, or with `--only`. */
  folder: string;
  /** Picks files by name; PDFs by default. */
  pattern?: RegExp;
  /** For each file; 60 by default. */
  timeoutSeconds?: number;
  figures: Record<string, Figure>;
  /** Runs in a child process. An exception, a crash or a timeout fails the file in every figure. */
  check(bytes: Uint8Array, file: CorpusFile): Promise<Record<string, Verdict>>;
}

/** Wraps a judge's reading of the input: where the judge cannot read it, the result is undefined. */
export async function ifReadable<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch {
    return undefined;
  }
}
