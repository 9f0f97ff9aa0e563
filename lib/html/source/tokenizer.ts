// parse5 passes each character through its state machine. Text, and tags that it has seen before, need none of that.
import { Token, type TokenHandler, Tokenizer, TokenizerMode, html as tags } from 'parse5';

const { CHARACTER, WHITESPACE_CHARACTER, START_TAG } = Token.TokenType;
const [AMPERSAND, LESS_THAN, GREATER_THAN] = [0x26, 0x3c, 0x3e];
const MAX_TAG_LENGTH = 200;
/** A power of two. */
const TAG_SLOTS = 1024;

interface KnownTag {
  text: string;
  token: Token.TagToken;
}

function isWhiteSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0c;
}

function isText(unit: number): boolean {
  return unit !== LESS_THAN && unit !== AMPERSAND && unit !== 0;
}

/** The parser keeps some tokens, and respells those of SVG. */
function copyOf({ type, tagName, tagID, selfClosing, attrs }: Token.TagToken): Token.TagToken {
  const copies = attrs.length > 0 ? attrs.map(({ name, value }) => ({ name, value })) : attrs;
  return { type, tagName, tagID, selfClosing, ackSelfClosing: false, attrs: copies, location: null };
}

/** Gives the same tree as parse5's own. It takes a whole document at once, and leaves out source locations. */
export class QuickTokenizer extends Tokenizer {
  /** By a hash of their text. The newest takes the slot, so tags that never repeat do not pile up. */
  readonly #knownTags: (KnownTag | undefined)[] = Array(TAG_SLOTS).fill(undefined);
  /** The tag that is left to the state machine, supposing that it ends at the first `>`. */
  #newTag: { start: number; end: number; slot: number } | undefined;

  constructor(handler: TokenHandler) {
    super({}, handler);
    // Offsets hold only as long as nothing is cut off the input.
    this.preprocessor.bufferWaterline = Infinity;
  }

  read(html: string): void {
    // HTML, 13.2.3.5.
    this.write(html.replace(/\r\n?/g, '\n'), true);
  }

  protected override _stateData(codePoint: number): void {
    const { html, codePointStart: start } = this.preprocessor;
    // Characters that the state machine has gathered come first. It joins nulls into one token.
    if (codePoint !== 0) this._emitCurrentCharacterToken(null);
    let at = start;
    while (this.state === TokenizerMode.DATA && at < html.length) {
      const end = html.charCodeAt(at) === LESS_THAN ? this.#takeTag(html, at) : this.#takeText(html, at);
      if (end === at) break;
      at = end;
    }
    if (at > start) this.preprocessor.pos = at - 1;
    else super._stateData(codePoint);
  }

  protected override emitCurrentTagToken(): void {
    const { html, pos } = this.preprocessor;
    const tag = this.#newTag;
    if (tag?.end === pos + 1) {
      // The value of the last attribute is still pending.
      this._flushRun('');
      const token = copyOf(this.currentToken as Token.TagToken);
      token.tagID = tags.getTagID(token.tagName);
      this.#knownTags[tag.slot] = { text: html.slice(tag.start, tag.end), token };
    }
    super.emitCurrentTagToken();
  }

  /** This and the next give the offset after what they have passed on. */
  #takeTag(html: string, start: number): number {
    this.#newTag = undefined;
    const limit = Math.min(html.length, start + MAX_TAG_LENGTH);
    let end = start + 1;
    let hash = 0;
    for (let unit = 0; unit !== GREATER_THAN; hash = (hash * 31 + unit) | 0) {
      if (end >= limit) return start;
      unit = html.charCodeAt(end++);
    }
    const slot = hash & (TAG_SLOTS - 1);
    const known = this.#knownTags[slot];
    if (!known || !html.startsWith(known.text, start)) {
      this.#newTag = { start, end, slot };
      return start;
    }
    const token = copyOf(known.token);
    if (token.type === START_TAG) {
      this.lastStartTagName = token.tagName;
      this.handler.onStartTag(token);
    } else this.handler.onEndTag(token);
    return end;
  }

  /** Once text has begun, the tree treats the white space in it like the rest. */
  #takeText(html: string, start: number): number {
    let end = start;
    while (end < html.length && isWhiteSpace(html.charCodeAt(end))) end++;
    if (end > start) {
      this.handler.onWhitespaceCharacter({ type: WHITESPACE_CHARACTER, chars: html.slice(start, end), location: null });
      return end;
    }
    while (end < html.length && isText(html.charCodeAt(end))) end++;
    if (end > start) this.handler.onCharacter({ type: CHARACTER, chars: html.slice(start, end), location: null });
    return end;
  }
}
