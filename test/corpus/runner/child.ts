// Checks the files that the runner sends, one at a time, so that a hang or a crash costs one file only.
import { readFileSync } from 'node:fs';
import type { CorpusFile, Suite } from '../suite.js';

const suite: Suite = (await import(process.argv[2])).default;

process.on('message', async (file: CorpusFile) => {
  try {
    process.send?.({ verdicts: await suite.check(new Uint8Array(readFileSync(file.path)), file) });
  } catch (error) {
    process.send?.({ error: String(error) });
  }
});
// Judges leave promises rejected on damaged input; the awaited ones still reach `check`.
process.on('unhandledRejection', () => {});
process.on('disconnect', () => process.exit());
process.send?.('ready');
