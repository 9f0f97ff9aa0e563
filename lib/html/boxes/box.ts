import type { Element } from 'domhandler';
import type { Edges } from '../layout/edges.js';
import type { Fragment, Space } from '../layout/fragment.js';
import type { Label } from '../layout/inline/label.js';
import type { InlineContent } from '../layout/inline/pieces.js';
import type { Widths } from '../layout/intrinsic.js';
import type { TableGrid } from '../layout/table/grid.js';
import type { Picture } from '../resources/pictures.js';
import { INITIAL_STYLE, type Style } from '../style/style.js';
import type { Counter } from './counters.js';
import type { Tag } from './tags.js';

// biome-ignore format: a table
export type BoxKind =
  | 'block' | 'flex' | 'grid' | 'columns' | 'sideways' | 'replaced' | 'inline' | 'text' | 'break' | 'leader' | 'placeholder'
  | 'table' | 'caption' | 'row-group' | 'row' | 'cell' | 'column-group' | 'column';

/** How a box takes part in its parent's layout. */
type Level = 'block' | 'inline' | 'float' | 'absolute';

/** An element that is built anew for each page that shows it. */
export interface Repeated {
  element: Element;
  parent: Style;
  counters: Counter[];
}

/** What a box tells the page that it starts on. */
export interface Marks {
  /** The elements that start here, where links or page counters need to know their place. */
  anchors?: Element[];
  bookmark?: { level: number; label: string; open: boolean };
  strings?: [name: string, text: string][];
  running?: [name: string, element: Repeated];
  footnote?: Box;
  pageNumber?: number;
}

const NONE: Box[] = [];

/** A node of the box tree (CSS Display 3). Layout only fills in its caches, so it serves for every page. */
export class Box {
  kind: BoxKind;
  level: Level;
  style: Style;
  element: Element | undefined;
  children: Box[] = NONE;
  /** Whether the children make lines. Otherwise none of them is inline. */
  hasLines = false;
  text = '';
  picture: Picture | undefined = undefined;
  /** The size of a control, which does not come from its content. */
  naturalHeight: number | undefined = undefined;
  naturalWidth: number | undefined = undefined;
  /** A list marker that hangs outside. */
  marker: Box | undefined = undefined;
  link: string | undefined = undefined;
  marks: Marks | undefined = undefined;
  tag: Tag | undefined = undefined;
  /** False on the sides where a block has cut an inline box in two. */
  opens = true;
  closes = true;
  /** Whether a page must end somewhere inside. */
  forcesBreak = false;
  /** Whether its parent is a flex or grid container. */
  isItem = false;

  /** Set where collapsed borders overrule the style. */
  edges: Edges | undefined = undefined;
  content: InlineContent | undefined = undefined;
  label: Label | undefined = undefined;
  widths: Widths | undefined = undefined;
  grid: TableGrid | undefined = undefined;
  layouts: [Space, Fragment][] | undefined = undefined;

  constructor(kind: BoxKind, level: Level, style: Style, element?: Element) {
    this.kind = kind;
    this.level = level;
    this.style = style;
    this.element = element;
  }

  get isInFlow(): boolean {
    return this.level === 'block' || this.level === 'inline';
  }

  mark(marks: Marks): void {
    this.marks = { ...this.marks, ...marks };
  }
}

const NO_TEXT = new Box('text', 'inline', INITIAL_STYLE);

/** Half of all boxes are texts. They inherit the fields that they have no use for, and so take a quarter of the room. */
export function textBox(text: string, style: Style): Box {
  const box: Box = Object.create(NO_TEXT);
  box.style = style;
  box.text = text;
  return box;
}

export function pictureBox(picture: Picture, style: Style): Box {
  const box = new Box('replaced', 'inline', style);
  box.picture = picture;
  return box;
}

export function textOf(box: Box): string {
  if (box.kind === 'break') return ' ';
  return box.marks?.footnote ? '' : box.text + box.children.map(textOf).join('');
}

/** Whether it is white space that collapses away. */
export function isBlank({ kind, text, style }: Box): boolean {
  if (kind !== 'text') return false;
  const mode = style.whiteSpaceCollapse;
  return !(mode === 'collapse' ? /[^ \t\n\r\f]/ : mode === 'preserve' ? /./s : /[^ \t]/).test(text);
}
