import type { PdfDocument } from '../document/document.js';
import { decodeStream } from '../filter/decode.js';
import type { PdfDict, PdfStream } from '../object/dict.js';
import { indexObjects, type ObjectIndex } from './graph.js';
import { iccHeaderOf, outputIntentsOf } from './icc.js';
import type { Clauses, Rule } from './rule.js';
import type { Standard, StandardName } from './standards.js';
import { StructureView } from './structure-view.js';

/** One way in which a file breaks a standard. */
export interface Violation {
  standard: StandardName;
  /** Names the rule, such as `font-embedded`. */
  rule: string;
  /** The clause of the standard. Absent for PDF/X. */
  clause?: string;
  /** What is wrong, and the cure. */
  message: string;
  /** Counted from 1. */
  page?: number;
  /** The number of the indirect object that is at fault, or that holds what is. */
  object?: number;
  /** From `saveConforming`: the op that drew it, such as `ops[3]`. */
  path?: string;
}

/** Where the inspection is. `offset` is that of the operation in the page's content. */
export interface Position {
  page?: number;
  offset?: number;
}

const DAMAGE: Clauses = { a1: '5', a2: '5', ua: '5', x: true };

/** One file being checked against one standard. */
export class Inspection {
  readonly document: PdfDocument;
  readonly standard: Standard;
  readonly catalog: PdfDict;
  readonly index: ObjectIndex;
  readonly structure: StructureView;
  /** The colour space of the output intent: RGB, CMYK or GRAY. */
  readonly outputSpace: string | undefined;
  readonly violations: Violation[] = [];
  /** For violations in a page's content: the offset of the first operation at fault. */
  readonly offsets: Map<Violation, number> = new Map();
  position: Position = {};
  readonly #reported: Set<string> = new Set();
  readonly #memos: Map<unknown, unknown> = new Map();

  constructor(document: PdfDocument, standard: Standard) {
    this.document = document;
    this.standard = standard;
    this.catalog = document.catalog;
    this.index = indexObjects(document.objects);
    this.structure = new StructureView(this.catalog);
    const intent = outputIntentsOf(this.catalog, standard).at(-1);
    const profile = intent?.stream('DestOutputProfile');
    // An intent of PDF/X may name a registered press in place of a profile.
    const isNamed = standard.family === 'x' && intent?.has('RegistryName');
    this.outputSpace = profile ? iccHeaderOf(this.bytesOf(profile)).space : isNamed ? 'CMYK' : undefined;
  }

  /** Tests a subject by the rules that the standard has. `holder` is the dictionary, stream or number to blame. */
  apply<Subject>(rules: readonly Rule<Subject>[], subject: Subject, holder: unknown = subject): void {
    for (const { id, clauses, test } of rules) {
      const finding = this.demands(clauses) && test(subject, this);
      if (finding) this.fail(id, clauses, finding, holder);
    }
  }

  demands(clauses: Clauses): string | boolean {
    for (const set of this.standard.sets) if (clauses[set] !== undefined) return clauses[set];
    return false;
  }

  /** Records a violation, if the standard has the rule. */
  fail(rule: string, clauses: Clauses, message: string, holder?: unknown): void {
    const clause = this.demands(clauses);
    const { page, offset } = this.position;
    const object = typeof holder === 'number' ? holder : this.index.numbers.get(holder);
    const key = `${rule} ${page} ${object} ${message}`;
    if (!clause || this.#reported.has(key)) return;
    this.#reported.add(key);
    const violation: Violation = { standard: this.standard.name, rule, message };
    if (clause !== true) violation.clause = clause;
    if (page) violation.page = page;
    if (object) violation.object = object;
    if (offset !== undefined) this.offsets.set(violation, offset);
    this.violations.push(violation);
  }

  /** Reports something that breaks PDF itself. */
  damaged(fault: string, holder?: unknown): void {
    this.fail('damaged', DAMAGE, `${fault}; make the file again from its source`, holder);
  }

  bytesOf(stream: PdfStream): Uint8Array {
    const warn = (): void => this.damaged('the data of a stream cannot be decoded', stream);
    return decodeStream(stream, { limits: this.document.objects.limits, warn });
  }

  /** What a group of checks keeps for the whole file. `create` is the key too. */
  state<T>(create: (inspection: Inspection) => T): T {
    if (!this.#memos.has(create)) this.#memos.set(create, create(this));
    return this.#memos.get(create) as T;
  }
}
