import { type DictEntries, PdfStream } from '../object/dict.js';
import { numbers } from '../object/schema.js';
import { PathContent } from './content-paths.js';
import { nameOf } from './operations.js';
import { bytesOf, type StreamData } from './stream-data.js';

function components(color: readonly number[]): number[] {
  return numbers.write(color) as number[];
}

/** The operators for colours, shadings and images (ISO 32000 8.6 to 8.10). */
export class PaintContent extends PathContent {
  /** `CS` */
  setStrokeColorSpace(name: string): this {
    return this.op('CS', nameOf(name));
  }

  /** `SCN` */
  setStrokeColor(color: readonly number[]): this {
    return this.numeric('SCN', ...components(color));
  }

  /** `SC`: the older operator, for device, calibrated and indexed spaces only. */
  setStrokeBasicColor(color: readonly number[]): this {
    return this.numeric('SC', ...components(color));
  }

  /** `SCN`: `tint` colours an uncoloured pattern, and is empty for any other. */
  setStrokePattern(tint: readonly number[], name: string): this {
    return this.op('SCN', ...components(tint), nameOf(name));
  }

  /** `G` */
  setStrokeGray(gray: number): this {
    return this.numeric('G', gray);
  }

  /** `RG` */
  setStrokeRgb(red: number, green: number, blue: number): this {
    return this.numeric('RG', red, green, blue);
  }

  /** `K` */
  setStrokeCmyk(cyan: number, magenta: number, yellow: number, black: number): this {
    return this.numeric('K', cyan, magenta, yellow, black);
  }

  /** `cs` */
  setFillColorSpace(name: string): this {
    return this.op('cs', nameOf(name));
  }

  /** `scn` */
  setFillColor(color: readonly number[]): this {
    return this.numeric('scn', ...components(color));
  }

  /** `sc`: the older operator, for device, calibrated and indexed spaces only. */
  setFillBasicColor(color: readonly number[]): this {
    return this.numeric('sc', ...components(color));
  }

  /** `scn`: `tint` colours an uncoloured pattern, and is empty for any other. */
  setFillPattern(tint: readonly number[], name: string): this {
    return this.op('scn', ...components(tint), nameOf(name));
  }

  /** `g` */
  setFillGray(gray: number): this {
    return this.numeric('g', gray);
  }

  /** `rg` */
  setFillRgb(red: number, green: number, blue: number): this {
    return this.numeric('rg', red, green, blue);
  }

  /** `k` */
  setFillCmyk(cyan: number, magenta: number, yellow: number, black: number): this {
    return this.numeric('k', cyan, magenta, yellow, black);
  }

  /** `sh`: paints a shading over the clipping area. */
  shading(name: string): this {
    return this.op('sh', nameOf(name));
  }

  /** `Do` */
  xObject(name: string): this {
    return this.op('Do', nameOf(name));
  }

  /** `BI`, `ID` and `EI`: a small image in place. The entries have PDF keys, such as `{ W: 1, H: 1, CS: 'G', BPC: 8 }`. */
  inlineImage(entries: DictEntries, data: StreamData): this {
    return this.op('BI', new PdfStream(entries, bytesOf(data)));
  }
}
