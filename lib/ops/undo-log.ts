/** Lets a failed call leave the document as it was. New objects need no undoing: a save skips what nothing uses. */
export class UndoLog {
  #steps: (() => void)[] | undefined;

  /** Runs `work`. If it throws, the steps it recorded run, last first. */
  atomically<T>(work: () => T): T {
    const outer = this.#steps;
    const steps = outer ?? [];
    const start = steps.length;
    this.#steps = steps;
    try {
      return work();
    } catch (error) {
      while (steps.length > start) steps.pop()?.();
      throw error;
    } finally {
      this.#steps = outer;
    }
  }

  onFailure(step: () => void): void {
    this.#steps?.push(step);
  }
}
