/** The metrics of a built-in font, in thousandths of an em, as text that compresses well. */
export interface StandardMetrics {
  capHeight: number;
  xHeight: number;
  /** The width of each code from 32 on, between spaces. Absent when every glyph is 600 wide. */
  widths?: string;
  /** The widths of `EXTRA_CHARACTERS`, in the same form. */
  extraWidths?: string;
  /** Rows of `lefts|rights|amount|rights|amount...`: each left character draws each right one closer by the amount. */
  kerning: string[];
  /** The character of each code from 32 on, where the encoding is not WinAnsi. A space marks an unused code. */
  characters?: string;
  /** Pairs of a further character and the one whose glyph it shares. */
  aliases?: string;
}
