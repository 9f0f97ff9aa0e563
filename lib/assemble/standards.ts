// Output intents (ISO 32000 14.11.5), and the claims of conformance that rest on them.
import { equalBytes, utf8Bytes } from '../base/bytes.js';
import { CLAIM_KEYS, CLAIM_NAMESPACES, CLAIM_PROPERTIES } from '../document/claims.js';
import type { PdfDocument } from '../document/document.js';
import { updateXmp } from '../document/xmp.js';
import { readPacket } from '../document/xmp-stream.js';
import { decodeStream } from '../filter/decode.js';
import { asDict, PdfStream } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import type { Feature, Part, Target } from './feature.js';

interface Claims {
  /** The part and level of PDF/A, such as `2B`. */
  archive: string | undefined;
  /** Whether it claims PDF/UA, PDF/X or PDF/VT, whose rules are about the document as a whole. */
  other: boolean;
}

function packetOf({ catalog, objects }: PdfDocument): string | undefined {
  const stream = catalog.stream('Metadata');
  return stream && readPacket(stream, objects.limits);
}

function claimsOf(document: PdfDocument, packet = packetOf(document) ?? ''): Claims {
  const read = (name: string): string =>
    new RegExp(`pdfaid:${name}(?:\\s*=\\s*["']|[^<>=]*(?:="[^"]*")?>)\\s*(\\w)`).exec(packet)?.[1] ?? '';
  const info = document.objects.trailer.dict('Info');
  return {
    archive: read('part') ? read('part') + read('conformance') : undefined,
    other: /pdfuaid:part|GTS_PDF(X|VT)Version/.test(packet) || CLAIM_KEYS.some((key) => info?.has(key)),
  };
}

export function claimsConformance(document: PdfDocument): boolean {
  const { archive, other } = claimsOf(document);
  return other || archive !== undefined;
}

/**
 * Keeps the first output intent of each kind. A claim of PDF/A-1 to 3 is kept where every source makes the same one
 * and joining them can break none of its rules; any other claim is dropped.
 */
export class Standards implements Feature {
  readonly #target: Target;
  readonly #intents: PdfValue[];
  readonly #packet: string | undefined;
  readonly #claims: Claims[] = [];
  #breaksRule = false;
  #spotColorSources = 0;
  #layerSources = 0;

  constructor(target: Target) {
    const { document, isNew } = target;
    this.#target = target;
    this.#intents = [...(document.catalog.array('OutputIntents') ?? [])];
    this.#packet = packetOf(document);
    if (isNew && !this.#packet?.includes('pdfaid')) return;
    this.#claims.push(claimsOf(document, this.#packet));
    // Finding out would take reading all of it.
    this.#spotColorSources++;
    this.#layerSources += Number(document.catalog.has('OCProperties'));
  }

  add(part: Part): void {
    const { document } = part.selection;
    if (document === this.#target.document) return;
    this.#claims.push(claimsOf(document));
    if (part.breaksSignature) this.#breaksRule = true;
    this.#spotColorSources += Number(part.copier.hasSpotColors);
    this.#layerSources += Number(document.catalog.has('OCProperties'));
    for (const intent of document.catalog.array('OutputIntents') ?? []) this.#addIntent(part, intent);
  }

  commit(): void {
    const { document, warn } = this.#target;
    if (this.#intents.length > 0) document.catalog.set('OutputIntents', this.#intents);
    const claims = this.#claims;
    if (claims.length === 1 && !this.#target.isNew) return;
    const claimed = claims[0]?.archive ?? '';
    // Spot colours of one name must be defined alike, and each configuration of layers must list them all.
    const mayClash = this.#breaksRule || this.#spotColorSources > 1 || this.#layerSources > 1;
    const kept = !mayClash && /^[123][ABU]$/.test(claimed) && claims.every(({ archive }) => archive === claimed);
    const dropped = claims.some(({ archive, other }) => other || (archive && !kept));
    if (kept || dropped) this.#writeClaim(kept ? claimed : undefined);
    if (!dropped) return;
    const message =
      'a claim of PDF/A, PDF/UA or PDF/X may not hold for these pages together, and is dropped; saveConforming checks and renews it';
    warn({ code: 'conformance-dropped', message });
  }

  #addIntent({ copier, warn }: Part, intent: PdfValue): void {
    const { limits } = this.#target.document.objects;
    const dict = asDict(intent);
    if (!dict) return;
    const earlier = this.#intents.map(asDict);
    const namesake = earlier.find((other) => other?.name('S') === dict.name('S'));
    const [a, b] = [dict, namesake ?? earlier[0]].map((one) => one?.stream('DestOutputProfile'));
    const isSame =
      !a || !b || equalBytes(a.data, b.data) || equalBytes(decodeStream(a, { limits }), decodeStream(b, { limits }));
    if (isSame && !namesake) this.#intents.push(copier.copy(intent));
    if (isSame) return;
    this.#breaksRule = true;
    warn({ code: 'output-intent-dropped', message: 'its output intent differs from an earlier one, which is kept' });
  }

  #writeClaim(archive: string | undefined): void {
    const { document } = this.#target;
    const { catalog, objects } = document;
    for (const key of CLAIM_KEYS) objects.trailer.dict('Info')?.delete(key);
    // Part 1 is based on PDF 1.4, which has no object streams.
    if (archive) document.version = archive[0] === '1' ? '1.4' : '1.7';
    if (!archive && !this.#packet) return;
    const properties = Object.fromEntries(CLAIM_PROPERTIES.map((name) => [name, '']));
    if (archive) Object.assign(properties, { 'pdfaid:part': archive[0], 'pdfaid:conformance': archive[1] });
    const packet = utf8Bytes(updateXmp(this.#packet, properties, CLAIM_NAMESPACES));
    const stream = new PdfStream({ Type: 'Metadata', Subtype: 'XML' }, packet);
    stream.compressible = false;
    catalog.set('Metadata', objects.add(stream));
  }
}
