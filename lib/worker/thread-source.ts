/** The whole thread as one script. The package's build writes it here (.tools/package/thread-source.ts). */
export const source: string = '';
