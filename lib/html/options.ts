import { PdfError, within } from '../base/error.js';
import type { JobOptions } from '../base/job.js';
import type { Limits } from '../base/limits.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { DOCUMENT_OPTIONS, type DocumentOptions } from '../document/create.js';
import { type FileInput, type Resolve, readFileInput } from '../document/file-input.js';
import { PAGE_SIZES, type PageSize, pageSize } from '../document/schema/page.js';
import { boolean, object, optional, validate } from '../ops/schema/schema.js';
import { faceOf, LoadedFont } from '../ops/text/loaded-font.js';
import type { Fonts } from './resources/fonts.js';

type FontInput = FileInput | LoadedFont;

export interface HtmlOptions extends DocumentOptions, JobOptions {
  /** Fonts by the family name that CSS uses. A list holds the weights and styles of one family. */
  fonts?: Readonly<Record<string, FontInput | readonly FontInput[]>>;
  /** Images by the URL that the document uses. */
  images?: Readonly<Record<string, FileInput>>;
  /** Supplies style sheets, fonts and images by URL. */
  resolve?: Resolve;
  /** A name, or `[width, height]` in points; A4 by default. `size` in an `@page` rule overrules it. */
  pageSize?: PageSize;
  /** Adds the structure that screen readers and PDF/UA need. */
  tagged?: boolean;
}

const plainOptions = /* @__PURE__ */ object({ pageSize: optional(pageSize), tagged: optional(boolean) });

/** Checks the options, and gives the size of a page in points. */
export function checkHtmlOptions(options: HtmlOptions): readonly number[] {
  checkOptions(options, ['fonts', 'images', 'resolve', 'pageSize', 'tagged', ...DOCUMENT_OPTIONS, ...JOB_OPTIONS]);
  const { pageSize: size, tagged, fonts, images } = options;
  validate(plainOptions, { pageSize: size, tagged });
  for (const [path, files] of Object.entries({ fonts, images })) {
    if (files && (typeof files !== 'object' || Symbol.iterator in files || files instanceof ArrayBuffer)) {
      throw new PdfError('invalid-argument', 'give an object with a file for each name', { path });
    }
  }
  return typeof size === 'string' ? PAGE_SIZES[size] : (size ?? PAGE_SIZES.a4);
}

/** Looks in `images` first, by the URL as it is written, and then asks `resolve`. */
export function resolverOf({ images, resolve }: HtmlOptions): Resolve {
  return (url) => {
    const key = images && [url, url.replace(/^\.\//, '')].find((name) => Object.hasOwn(images, name));
    const image = key === undefined ? undefined : images?.[key];
    if (image === undefined) return resolve?.(url);
    return typeof image === 'string' && /^\s*</.test(image) ? image : readFileInput(image, resolve);
  };
}

export async function addGivenFonts(fonts: Fonts, options: HtmlOptions, limits: Limits): Promise<void> {
  for (const [family, given] of Object.entries(options.fonts ?? {})) {
    const files = (Array.isArray(given) && typeof given[0] !== 'number' ? given : [given]) as FontInput[];
    for (const file of files) {
      const open = async (): ReturnType<typeof faceOf> =>
        faceOf(file instanceof LoadedFont ? file : await readFileInput(file, options.resolve), {}, limits);
      fonts.addGiven(family, await within(`fonts.${family}`, open));
    }
  }
}
