import { PdfError } from './error.js';

/** Thrown by synchronous code that needs a part which is not loaded yet. `whenLoaded` waits and runs it again. */
export class NotLoaded {
  readonly load: () => Promise<unknown>;

  constructor(load: () => Promise<unknown>) {
    this.load = load;
  }
}

/** A rarely needed part of the library behind a dynamic `import()`. */
export interface Lazy<T> {
  /** The part, or throws `NotLoaded`. Call it before changing any state. */
  get(): T;
  load(): Promise<T>;
}

export function lazy<T>(subject: string, loader: () => Promise<T>): Lazy<T> {
  let loaded: { part: T } | undefined;
  let loading: Promise<T> | undefined;
  const load = (): Promise<T> => {
    loading ??= loader().then(
      (part) => {
        loaded = { part };
        return part;
      },
      (cause: unknown) => {
        loading = undefined;
        if (cause instanceof PdfError) throw cause;
        throw new PdfError('missing-resource', `could not load the code for ${subject}: ${cause}`, { cause });
      },
    );
    return loading;
  };
  const get = (): T => {
    if (!loaded) throw new NotLoaded(load);
    return loaded.part;
  };
  return { get, load };
}

/** Runs `work` until it needs nothing more. It ends because each round loads one of finitely many parts. */
export async function whenLoaded<T>(work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.load();
    }
  }
}
