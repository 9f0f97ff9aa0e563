import { addDestinationEntries, destinationEntries } from '../document/destinations.js';
import { byKey, type NamedEntry, namedEntries, setNamedEntries } from '../document/name-tree.js';
import type { PdfDict } from '../object/dict.js';
import type { PdfString } from '../object/string.js';
import type { PdfArray, PdfValue } from '../object/value.js';
import type { Feature, Part, Target } from './feature.js';
import { Suffixes } from './names.js';
import { destinationKey, type Selection } from './selection.js';

/** Keeps named destinations, and has links and actions lead to the copies of their pages. */
export class Destinations implements Feature {
  readonly #target: Target;
  readonly #own: ReadonlyMap<string, NamedEntry>;
  readonly #added: Map<string, NamedEntry> = new Map();
  readonly #suffixes: Suffixes = new Suffixes('-');

  constructor(target: Target) {
    this.#target = target;
    this.#own = byKey(destinationEntries(target.document.catalog));
  }

  prepare(part: Part): void {
    const { selection, copier } = part;
    const names = part.isRepeat ? undefined : this.#copyNames(part);
    if (copier.graft && names) copier.graft.names = names;
    // A name that its own file lacks is left out, or it might lead into another file.
    const rewrite = (destination: PdfValue): PdfValue | undefined =>
      names?.get(destinationKey(destination)) ?? copyExplicit(part, destination);
    copier.rewrites.set('Dest', rewrite);
    copier.rewrites.set('D', (value, holder) => (holder.name('S') === 'GoTo' ? rewrite(value) : copier.copy(value)));
    copier.rewrites.set('OpenAction', (value, holder) =>
      holder.dict('OpenAction') || !selection.explicit(value) ? copier.copy(value) : rewrite(value),
    );
  }

  commit(): void {
    if (this.#added.size > 0) addDestinationEntries(this.#target.document, this.#added);
  }

  #copyNames(part: Part): Map<string | undefined, PdfString> {
    const { destinations } = part.selection;
    const { graft } = part.copier;
    const names = new Map<string | undefined, PdfString>();
    const clashes = (key: string): boolean => this.#added.has(key) || this.#own.has(key);
    const isTaken = (key: string): boolean => clashes(key) || destinations.has(key);
    let renamed = 0;
    for (const [key, [name, value]] of destinations) {
      const explicit = graft?.copyDestination(value) ?? copyExplicit(part, value);
      if (!explicit) continue;
      const [newKey, newName] = clashes(key) ? this.#suffixes.string(name, isTaken) : [key, name];
      if (newName !== name) renamed++;
      this.#added.set(newKey, [newName, explicit]);
      names.set(key, newName);
    }
    const message = `${renamed} named destinations clash with earlier ones and get a number; links follow them`;
    if (renamed > 0) part.warn({ code: 'destinations-renamed', message });
    return names;
  }
}

function copyExplicit({ selection, copier }: Part, destination: PdfValue): PdfArray | undefined {
  const explicit = selection.explicit(destination);
  const page = copier.graft?.pageAt(explicit?.[0]) ?? copier.refOf(selection.pageOf(destination));
  return page && explicit?.map((item, i) => (i === 0 ? page : copier.copy(item)));
}

/** Takes out a copied action whose destination was left out, and keeps "first page" and "last page" to their source. */
export function mendAction({ selection, copier, isRepeat }: Part, holder: PdfDict): void {
  const action = holder.dict('A');
  const kind = action?.name('S');
  if (kind === 'GoTo' && !action?.has('D')) holder.set('A', action?.dict('Next') && action.raw('Next'));
  if (kind !== 'Named' || isRepeat || !/^(First|Last)Page$/.test(action?.name('N') ?? '')) return;
  const page = copier.refOf(selection.pages.at(action?.name('N') === 'FirstPage' ? 0 : -1)?.dict) ?? null;
  action?.assign({ S: 'GoTo', N: undefined, D: [page, 'XYZ', null, null, null] });
}

export function removeDestinations(selection: Selection): void {
  const { catalog, objects } = selection.document;
  const stays = ([, value]: [unknown, PdfValue]): boolean => selection.fateOfTarget(value) !== 'goes';
  const old = catalog.dict('Dests');
  for (const entry of [...(old ?? [])]) if (!stays(entry)) old?.delete(entry[0]);
  const entries = namedEntries(catalog, 'Dests');
  if (!entries.every(stays)) setNamedEntries(objects, 'Dests', entries.filter(stays));
}
