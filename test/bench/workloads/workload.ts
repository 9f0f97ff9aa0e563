/** What a job gets: a fresh copy for each run. */
export interface Input<Data = unknown> {
  files: Uint8Array[];
  data: Data;
}

/** Pages as plain data, from the lower left in points. The font, if any, is the first file and the image the last. */
export interface Drawing {
  texts?: { text: string; x: number; y: number; size: number }[];
  lines?: { x: number; y: number }[][];
  image?: { x: number; y: number; width: number; height: number };
}

export interface Table {
  html: string;
  head: string[];
  body: string[][];
}

export interface Prepared extends Input {
  /** Throws unless the output is right. */
  check(output: Uint8Array): Promise<void> | void;
  /** The bytes that a rate in MB/s refers to. */
  volume?: number;
}

export interface Workload {
  name: string;
  /** The function of each file in libraries/ that does it. */
  job: string;
  /** Ours comes first. */
  libraries: string[];
  /** How many times as fast we aim to be: as the fastest peer, or as each one named. */
  target?: number | Record<string, number>;
  /** How many times as large as the smallest peer's our output may be. */
  sizeAllowance?: number;
  prepare(scale: number): Promise<Prepared> | Prepared;
}

export const A4: [number, number] = [595, 842];

/** A page's texts are one evenly spaced column. Most peers draw that faster in one call than line by line. */
export function columnOf(texts: Drawing['texts']) {
  const [{ x, y, size }, second] = texts;
  return { text: texts.map(({ text }) => text).join('\n'), x, y, size, lineHeight: y - second.y };
}

export function sequence<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}
