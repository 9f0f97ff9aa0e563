/** Receives a path in absolute coordinates. Every subpath starts with `moveTo`. */
export interface PathSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
  /** Called between the curves of one arc, where SVG puts no marker. */
  continueArc?(): void;
}

const COMMANDS = 'mlhvcsqtaz';
const OPERAND_COUNTS = [2, 2, 1, 1, 6, 4, 4, 2, 7, 0];

class PathScanner {
  readonly data: string;
  offset = 0;

  constructor(data: string) {
    this.data = data;
  }

  /** Skips white space and gives the next character's code, or NaN at the end. */
  peek(): number {
    while (this.data.charCodeAt(this.offset) <= 32) this.offset++;
    return this.data.charCodeAt(this.offset);
  }

  /** Reads a number or an arc's one-digit flag, and a comma after it. Gives NaN where there is none. */
  operand(isFlag: boolean): number {
    const first = this.peek();
    const value = isFlag ? (first >> 1 === 24 ? +this.data[this.offset++] : NaN) : this.#signed(true);
    if (this.peek() === 44) this.offset++;
    return value;
  }

  #signed(real: boolean): number {
    const { data } = this;
    let code = data.charCodeAt(this.offset);
    const sign = code === 45 ? -1 : 1;
    if (code === 45 || code === 43) this.offset++;
    let digits = NaN;
    let divisor = 0;
    for (; ; this.offset++) {
      code = data.charCodeAt(this.offset);
      if (code >= 48 && code <= 57) {
        digits = (digits || 0) * 10 + code - 48;
        divisor *= 10;
      } else if (code === 46 && real && !divisor) divisor = 1;
      else break;
    }
    const value = (sign * digits) / (divisor || 1);
    if (!real || (code | 32) !== 101) return value;
    this.offset++;
    return value * 10 ** this.#signed(false);
  }
}

/** Traces SVG path data (SVG 2, 9.3). Gives -1, or the offset of the first bad segment after tracing those before it. */
export function tracePath(data: string, sink: PathSink): number {
  const scanner = new PathScanner(data);
  const operands = new Float64Array(7);
  let [x, y, startX, startY, controlX, controlY] = [0, 0, 0, 0, 0, 0];
  let [command, previous, count, relative] = ['', '', 0, false];
  for (let code = scanner.peek(); code; code = scanner.peek()) {
    const { offset } = scanner;
    if (code > 64) {
      command = String.fromCharCode(code | 32);
      count = OPERAND_COUNTS[COMMANDS.indexOf(command)];
      relative = code > 96;
      scanner.offset++;
    } else if (!count) return offset;
    else if (command === 'm') command = 'l';
    if (count === undefined || (!previous && command !== 'm')) return offset;
    for (let i = 0; i < count; i++) {
      operands[i] = scanner.operand(count === 7 && (i === 3 || i === 4));
      if (!Number.isFinite(operands[i])) return offset;
    }
    if (previous === 'z' && command !== 'm') sink.moveTo(x, y);
    const [fromX, fromY] = [x, y];
    const [originX, originY] = relative ? [x, y] : [0, 0];
    if (command !== 'v') x = count ? originX + operands[Math.max(count - 2, 0)] : startX;
    if (command !== 'h') y = count ? originY + operands[count - 1] : startY;
    if (command === 'm') {
      [startX, startY] = [x, y];
      sink.moveTo(x, y);
    } else if (command === 'z') sink.close();
    else if (command === 'a') traceArc(sink, fromX, fromY, operands, x, y);
    else if ('lhv'.includes(command)) sink.lineTo(x, y);
    else {
      const cubic = command === 'c' || command === 's';
      const smooth = command === 's' || command === 't';
      const mirrors = (cubic ? 'cs' : 'qt').includes(previous);
      const x1 = smooth ? (mirrors ? 2 * fromX - controlX : fromX) : originX + operands[0];
      const y1 = smooth ? (mirrors ? 2 * fromY - controlY : fromY) : originY + operands[1];
      controlX = cubic ? originX + operands[count - 4] : x1;
      controlY = cubic ? originY + operands[count - 3] : y1;
      if (cubic) sink.curveTo(x1, y1, controlX, controlY, x, y);
      else sink.curveTo((fromX + 2 * x1) / 3, (fromY + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
    }
    previous = command;
  }
  return -1;
}

/** SVG 2, B.2.4, worked on the unit circle; one curve per quarter turn. */
function traceArc(sink: PathSink, fromX: number, fromY: number, operands: Float64Array, x: number, y: number): void {
  const [radiusX, radiusY, degrees, large, sweep] = operands;
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  let u = (cos * (fromX - x) + sin * (fromY - y)) / 2 / Math.abs(radiusX);
  let v = (cos * (fromY - y) - sin * (fromX - x)) / 2 / Math.abs(radiusY);
  const halfChord = Math.hypot(u, v);
  if (fromX === x && fromY === y) return;
  if (!(halfChord > 1e-9 && halfChord < Infinity)) {
    sink.lineTo(x, y);
    return;
  }
  const growth = Math.max(1, halfChord);
  const [rx, ry] = [Math.abs(radiusX) * growth, Math.abs(radiusY) * growth];
  u /= growth;
  v /= growth;
  const reach = (large === sweep ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1));
  const start = Math.atan2(v + reach * u, u - reach * v);
  const minor = 2 * Math.asin(halfChord / growth);
  const turn = (large ? 2 * Math.PI - minor : minor) * (sweep ? 1 : -1);
  const steps = Math.ceil(Math.abs(turn) / 1.571);
  const handle = (4 / 3) * Math.tan(turn / steps / 4);
  const pointAt = (step: number, tangent: number): [number, number] => {
    const angle = start + (turn * step) / steps;
    const a = rx * (reach * v + Math.cos(angle) - tangent * Math.sin(angle));
    const b = ry * (-reach * u + Math.sin(angle) + tangent * Math.cos(angle));
    return [(fromX + x) / 2 + cos * a - sin * b, (fromY + y) / 2 + sin * a + cos * b];
  };
  for (let step = 1; step <= steps; step++) {
    const end: [number, number] = step < steps ? pointAt(step, 0) : [x, y];
    sink.curveTo(...pointAt(step - 1, handle), ...pointAt(step, -handle), ...end);
    if (step < steps) sink.continueArc?.();
  }
}
