import type { PdfDict } from '../../object/dict.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, holds } from '../rule.js';
import { LANGUAGE, lacksLanguage } from './catalog.js';

/** What the open marked-content sequences say about the content in them. */
export interface Marking {
  readonly tagged: boolean;
  readonly artifact: boolean;
  readonly actualText: boolean;
  readonly language: string | undefined;
}

export const ALL_TAGGED: Clauses = { ua: '7.1', accessible: true };
export const UNMARKED: Marking = { tagged: false, artifact: false, actualText: false, language: undefined };

/** The marking inside a new sequence of the page or form `container`. */
export function enter(
  inspection: Inspection,
  outer: Marking,
  container: PdfDict,
  tag: string | undefined,
  properties: PdfDict | undefined,
): Marking {
  const mcid = properties?.number('MCID');
  const element = mcid === undefined ? undefined : inspection.structure.ownerOfContent(container, mcid);
  const marking: Marking = {
    tagged: outer.tagged || element !== undefined,
    artifact: outer.artifact || tag === 'Artifact',
    actualText: outer.actualText || holds(properties, 'ActualText') || holds(element?.dict, 'ActualText'),
    language: properties?.text('Lang') ?? element?.language ?? outer.language,
  };
  if (marking.tagged && marking.artifact) {
    inspection.fail(
      'artifact',
      { ua: '7.1' },
      'an artifact and tagged content lie in one another; separate them',
      container,
    );
  }
  if (!properties) return marking;
  inspection.apply(LANGUAGE, properties, container);
  const hasText = tag === 'Span' && ['ActualText', 'Alt', 'E'].some((key) => holds(properties, key));
  const fault = hasText && lacksLanguage(inspection, 'the replacement text of a span', marking.language);
  if (fault) inspection.fail('language', { ua: '7.2' }, fault, container);
  return marking;
}

/** Checks something that a page paints. */
export function checkMarking(inspection: Inspection, marking: Marking, isText: boolean, container: PdfDict): void {
  if (!marking.tagged && !marking.artifact) {
    const cure = 'put it between begin-tag and end-tag, with the tag Artifact if it is decoration';
    inspection.fail(
      'untagged-content',
      ALL_TAGGED,
      `${isText ? 'text' : 'a graphic'} is not tagged; ${cure}`,
      container,
    );
  }
  const fault = isText && lacksLanguage(inspection, 'text', marking.language);
  if (fault) inspection.fail('language', { ua: '7.2' }, fault, container);
}
