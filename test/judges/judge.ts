/** Opaque RGBA pixels, top row first, at `scale` pixels per point. */
export interface Picture {
  width: number;
  height: number;
  scale: number;
  data: Uint8Array;
}

export interface ReadOptions {
  /** Counts from 0; the first page by default. */
  page?: number;
  password?: string;
  /** Pixels per point; 1 by default. */
  scale?: number;
  /** Shows inks as a press would lay them. Only Poppler can. */
  overprint?: boolean;
}

/** A PDF reader that we did not write. Pages are drawn on white, as a viewer shows them, with annotations. */
export interface Judge {
  name: string;
  render(pdf: Uint8Array, options?: ReadOptions): Promise<Picture>;
  text(pdf: Uint8Array, options?: ReadOptions): Promise<string>;
  pageCount(pdf: Uint8Array, options?: ReadOptions): Promise<number>;
}
