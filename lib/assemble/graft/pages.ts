// Pages that are copied without being parsed.
import type { PdfPage } from '../../document/page.js';
import { asBox } from '../../document/page-geometry.js';
import { Cell } from '../../kernel/excerpts.js';
import type { Graft } from './graft.js';
import type { Survey } from './survey.js';
import { Trait } from './traits.js';

const NEEDED: number = Trait.Page | Trait.Parent | Trait.MediaBox | Trait.Resources;
const OWN: number = NEEDED | Trait.Contents | Trait.Annots;
const MEDIA_BOX = /\/MediaBox\[([-.\d ]+)\]/;
/** How the other entries read once their references are cut out. */
const FORMS: readonly [Trait, RegExp][] = [
  [Trait.Page, /\/Type\/Page[/>]/],
  [Trait.Resources, /\/Resources(<<|[/>])/],
  [Trait.Contents, /\/Contents(\[ *\])?[/>]/],
  [Trait.Annots, /\/Annots\[ *\]/],
];

/** Whether the entries have the types of ISO 32000 7.7.3.3. The copier mends the others, or has them inherited. */
function isWellFormed({ cuttings, pageForms }: Survey, id: number): boolean {
  const hash = cuttings.cell(id, Cell.Hash);
  let verdict = pageForms.get(hash);
  if (verdict === undefined) {
    const syntax = cuttings.syntax(id);
    const box = MEDIA_BOX.exec(syntax)?.[1].trim().split(/ +/).map(Number);
    const hasForms = FORMS.every(([trait, form]) => !(cuttings.traits(id) & trait) || form.test(syntax));
    verdict = hasForms && box?.length === 4 && asBox(box) !== undefined;
    pageForms.set(hash, verdict);
  }
  return verdict;
}

/** Whether object `id` is a page of the node `parent`, has all that it needs of its own, and has no annotation but links. */
export function isPlainPage(survey: Survey, id: number, parent: number): boolean {
  const { cuttings } = survey;
  if (!survey.isUnparsed(id) || !survey.isDictionary(id)) return false;
  const traits = cuttings.traits(id);
  if ((traits & (NEEDED | Trait.Kids | Trait.Special)) !== NEEDED) return false;
  if ((cuttings.cell(id, Cell.Nested) | cuttings.cell(id, Cell.Repeated)) & OWN) return false;
  const resources = cuttings.referenceOf(id, Trait.Resources);
  if (cuttings.referenceOf(id, Trait.Parent) !== parent || (resources > 0 && !survey.isDictionary(resources)))
    return false;
  for (let gap = cuttings.firstGap(id); gap < cuttings.firstGap(id + 1); gap++) {
    const keys = cuttings.keys(gap);
    if (keys & Trait.Annots && !survey.isLink(cuttings.value(gap))) return false;
    if (keys & Trait.Contents && !survey.isStream(cuttings.value(gap))) return false;
  }
  return isWellFormed(survey, id);
}

/** Fills a page that `isPlainPage` has passed, and says whether it could. Its parent is set with the page tree. */
export function graftPage(graft: Graft, { ref: { id } }: PdfPage): boolean {
  const { cuttings } = graft.survey;
  const { fillings } = graft.excerpts;
  if (!graft.isPlain(id, Trait.Page | Trait.Parent | Trait.Resources)) return false;
  for (let gap = cuttings.firstGap(id); gap < cuttings.firstGap(id + 1); gap++) {
    if (cuttings.keys(gap) & Trait.Parent) fillings[gap] = graft.excerpts.fillingFor(null);
    if (!(cuttings.keys(gap) & Trait.Annots)) continue;
    fillings[gap] = graft.copyLink(cuttings.value(gap));
    if (!fillings[gap]) return false;
  }
  graft.fill(id, Trait.Resources | Trait.Contents);
  return true;
}
