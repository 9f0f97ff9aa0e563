export type { WorkerJobOptions } from './queue.js';
export { createWorker, type PdfWorker } from './worker.js';
