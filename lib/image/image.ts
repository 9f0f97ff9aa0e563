/** Samples in a form that a PDF image can hold as it is. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly bitsPerComponent: number;
  /** Encoded as `filter` says; plain rows when there is none. */
  readonly data: Uint8Array;
  readonly filter?: 'FlateDecode' | 'DCTDecode' | 'CCITTFaxDecode' | 'JPXDecode';
  readonly decodeParms?: Readonly<Record<string, number | boolean>>;
  readonly decode?: readonly number[];
}

/** An image file, read. It holds nothing of any document. */
export interface Image extends Raster {
  readonly colors: 'gray' | 'rgb' | 'cmyk';
  /** When present, the samples are indices into it. */
  readonly palette?: Uint8Array;
  readonly iccProfile?: Uint8Array;
  readonly alpha?: Raster;
  /** The least and greatest value of each component that is transparent. */
  readonly colorKey?: readonly number[];
  /** The EXIF orientation, 1 to 8. `width` and `height` are those of the stored samples. */
  readonly orientation: number;
}
