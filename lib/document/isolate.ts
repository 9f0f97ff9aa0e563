// Fences a page's content off, so that what is drawn after it starts from the initial graphics state.
import { concatBytes, latin1Text } from '../base/bytes.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { decodeFilters } from '../filter/decode.js';
import { inflate } from '../kernel/flate.js';
import { isZlibHeader } from '../kernel/flate-kernel.js';
import { isBalanced } from '../kernel/syntax.js';
import { asStream, PdfStream } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import type { Library } from '../ops/library.js';
import { ContentReader } from '../reader/content.js';
import { Op } from '../reader/operators.js';

export interface Isolation {
  /** The page's content streams, or one mended stream in their place. */
  contents: readonly PdfValue[];
  /** What follows them. It ends with the `Q` for one `q` that goes before them. */
  close: string;
}

const LINE_END: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x0a);
/** The usual last operators. None leaves a path open. */
const CLEAN_END = /[\s\])>](?:[QfSsnGgKkw]|ET|EMC|Do|f\*|rg|RG|cm|gs)\s*$/;
const PATH_OPS: readonly Op[] = [Op.m, Op.l, Op.c, Op.v, Op.y, Op.h, Op.re, Op.W, Op['W*']];

/** `streams` are what `contents` lead to. */
export function isolate(
  library: Library,
  contents: readonly PdfValue[],
  streams: readonly PdfStream[] = contents.map(asStream) as PdfStream[],
): Isolation {
  const { limits } = library.store;
  const bytes = glimpse(streams, limits) ?? joinedContent(streams, limits);
  if (!bytes || (isBalanced(bytes) && CLEAN_END.test(latin1Text(bytes.subarray(-12)))))
    return { contents, close: '\nQ\n' };
  const { closers, mended } = survey(bytes, limits);
  return {
    contents: mended ? [library.intern(new PdfStream({}, mended.slice()))] : contents,
    close: `\n${[...closers, 'Q'].join('\n')}\n`,
  };
}

/** The usual content, one Flate stream, decoded without a copy. */
function glimpse(streams: readonly PdfStream[], { streamBytes }: Limits): Uint8Array | undefined {
  if (streams.length !== 1) return undefined;
  const { dict, data } = streams[0];
  if (dict.get('Filter') !== 'FlateDecode' || dict.has('DecodeParms') || dict.has('DP')) return undefined;
  if (!isZlibHeader(data, 0)) return undefined;
  // Viewers ignore the checksum, so it need not be worked out.
  const options = { maxBytes: streamBytes, uncut: true, sizeHint: data.length * 8, transient: true, raw: true };
  const { bytes, status } = inflate(data.subarray(2), options);
  return status === 'too-large' ? undefined : bytes;
}

/** The streams as one (ISO 32000 7.8.2), unless one has a filter that cannot be undone. */
export function joinedContent(contents: readonly PdfValue[], limits: Limits): Uint8Array | undefined {
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const item of contents) {
    const { bytes, remaining } = decodeFilters(asStream(item) as PdfStream, { limits });
    if (remaining.length > 0) return undefined;
    if (contents.length === 1) return bytes;
    size += bytes.length;
    checkLimit(limits, 'streamBytes', size, "the decoded size of a page's content");
    parts.push(bytes, LINE_END);
  }
  return concatBytes(parts);
}

/** The operators that close what the content leaves open, and the content without what no operator can undo. */
function survey(bytes: Uint8Array, limits: Limits): { closers: string[]; mended?: Uint8Array } {
  const reader = new ContentReader(bytes, limits);
  /** By closing operator, the offsets at which the open ones began. */
  const open: Record<'Q' | 'ET' | 'EMC' | 'EX', number[]> = { Q: [], ET: [], EMC: [], EX: [] };
  let mended: Uint8Array | undefined;
  let inPath = false;
  let end = 0;
  let unread = 0;
  while (reader.next()) {
    const { op, tokens, last } = reader;
    if (op === Op.BI && tokens.keyword(last) !== 'EI') break;
    end = reader.end;
    unread = last + 1;
    inPath = PATH_OPS.includes(op);
    if (op === Op.q) open.Q.push(end);
    else if (op === Op.BT) open.ET = [end];
    else if (op === Op.BMC || op === Op.BDC) open.EMC.push(end);
    else if (op === Op.BX) open.EX.push(end);
    else if (op === Op.ET) open.ET.pop();
    else if (op === Op.EMC) open.EMC.pop();
    else if (op === Op.EX) open.EX.pop();
    else if (op === Op.Q && open.Q.pop() === undefined) {
      // Most viewers ignore a `Q` too many. After our `q` it would take effect and change the page.
      mended ??= bytes.slice();
      mended[end - 1] = 0x20;
    }
  }
  // A string, an array or an image that is cut short would swallow what follows.
  if (unread < reader.tokens.count) mended = (mended ?? bytes).subarray(0, end);
  const closers = Object.entries(open)
    .flatMap(([closer, offsets]) => offsets.map((offset) => ({ closer, offset })))
    .sort((a, b) => b.offset - a.offset)
    .map(({ closer }) => closer);
  return { closers: inPath ? ['n', ...closers] : closers, mended };
}
