// Producers mostly draw in reading order, also across columns, so that order stands wherever the page allows it.
import { areOnOneLine, areParallel, type Baseline, type Piece } from './piece.js';

/** Pieces on one baseline, drawn one after the other. */
export interface Line {
  /** That of its longest piece. */
  baseline: Baseline;
  pieces: Piece[];
}

/** Lines that follow one another down the page. */
interface Block {
  lines: Line[];
  start: number;
  end: number;
  top: number;
  bottom: number;
}

/** Blocks are compared in pairs. A page with more is a map or a chart, and keeps the order it is drawn in. */
const MAX_BLOCKS = 1000;
/** Lines further apart than this many ems are in different blocks. */
const BLOCK_GAP = 2;

/** A line may wander, as long as each piece joins the one before. */
function carriesOn({ baseline, pieces }: Line, piece: Piece): boolean {
  if (areOnOneLine(baseline, piece.baseline)) return true;
  const last = pieces[pieces.length - 1];
  return Math.abs(piece.start - last.end) < last.baseline.em / 2 && areOnOneLine(last.baseline, piece.baseline);
}

function linesOf(pieces: readonly Piece[]): Line[] {
  const lines: Line[] = [];
  let line: Line | undefined;
  let longest = 0;
  for (const piece of pieces) {
    if (!line || !carriesOn(line, piece)) {
      line = { baseline: piece.baseline, pieces: [] };
      lines.push(line);
      longest = 0;
    }
    line.pieces.push(piece);
    if (piece.end - piece.start <= longest) continue;
    longest = piece.end - piece.start;
    line.baseline = piece.baseline;
  }
  return lines;
}

function blocksOf(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  let block: Block | undefined;
  for (const line of lines) {
    const { across, size } = line.baseline;
    let start = Infinity;
    let end = -Infinity;
    for (const piece of line.pieces) {
      start = Math.min(start, piece.start);
      end = Math.max(end, piece.end);
    }
    const drop = block && areParallel(block.lines[0].baseline, line.baseline) ? block.bottom - across : 0;
    if (block && drop > 0 && drop < BLOCK_GAP * size && start < block.end && end > block.start) {
      block.lines.push(line);
      block.start = Math.min(block.start, start);
      block.end = Math.max(block.end, end);
      block.bottom = across;
    } else {
      block = { lines: [line], start, end, top: across, bottom: across };
      blocks.push(block);
    }
  }
  return blocks;
}

/** Whether `a` is read before `b`: it lies right above it, or they are parts of one line. */
function precedes(a: Block, b: Block): boolean {
  const first = a.lines[0].baseline;
  const second = b.lines[0].baseline;
  if (a.start < b.end && a.end > b.start) return a.bottom - b.top > second.size && areParallel(first, second);
  return a.end <= b.start && a.lines.length + b.lines.length === 2 && areOnOneLine(first, second);
}

function sorted(blocks: Block[]): Block[] {
  const order: Block[] = [];
  const seen = new Uint8Array(blocks.length);
  const visit = (index: number): void => {
    seen[index] = 1;
    for (let other = 0; other < blocks.length; other++) {
      if (!seen[other] && precedes(blocks[other], blocks[index])) visit(other);
    }
    order.push(blocks[index]);
  };
  for (let index = 0; index < blocks.length; index++) if (!seen[index]) visit(index);
  return order;
}

/** The lines of a page in reading order, each with its pieces in the order they are seen. */
export function readingOrder(pieces: readonly Piece[]): Line[] {
  const blocks = blocksOf(linesOf(pieces));
  const lines: Line[] = [];
  for (const block of blocks.length > MAX_BLOCKS ? blocks : sorted(blocks)) {
    for (const line of block.lines) {
      const last = lines.at(-1);
      if (!last || !areOnOneLine(last.baseline, line.baseline)) lines.push(line);
      else for (const piece of line.pieces) last.pieces.push(piece);
    }
  }
  for (const line of lines) if (line.pieces.length > 1) line.pieces.sort((a, b) => a.start - b.start);
  return lines;
}
