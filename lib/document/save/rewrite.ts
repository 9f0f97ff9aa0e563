// The full save of a loaded file. What nobody touched is copied as bytes.
import { PdfDict } from '../../object/dict.js';
import type { ObjectStore } from '../../object/store.js';
import { PdfRef, type PdfValue } from '../../object/value.js';
import { Entry } from '../../reader/entries.js';
import type { PdfFile } from '../../reader/file.js';
import { isChanged } from './changes.js';
import { Fate, NumberedWalk } from './numbered-walk.js';
import type { SaveTask } from './save.js';

/** This many unused numbers are never worth a renumbering. */
const FEW_GAPS = 64;

/** Gives `undefined` when so few objects are left that new numbers make a smaller file. */
export async function rewrite(task: SaveTask, file: PdfFile): Promise<Uint8Array[] | undefined> {
  const { security, objectStreams } = task.format;
  const { kinds } = file.entries;
  const walk = new NumberedWalk(task, file);
  const trailer = await walk.run(
    (id, references) =>
      (kinds[id] === Entry.Plain || (objectStreams && kinds[id] === Entry.Compressed)) &&
      !(walk.touched[id] && isChanged(task, file, id)) &&
      file.references(id, references),
  );
  const { fates, writer, count } = walk;
  if (file.size - count > count / 2 + FEW_GAPS) return undefined;
  if (objectStreams) keepObjectStreams(walk, file, task.document.objects);
  for (let id = 1; id < file.size; id++) {
    if (fates[id] === Fate.Unreached) writer.xref.free(id, 0);
    if (fates[id] !== Fate.Kept) continue;
    const syntax = file.syntax(id);
    const packs = objectStreams && (kinds[id] === Entry.Compressed || (!security && isPackable(file, id, syntax)));
    if (packs) writer.pack(id, syntax);
    else writer.copy(new PdfRef(id, file.generation(id)), syntax);
  }
  writer.finish(trailer);
  return writer.take();
}

/** Dictionaries and arrays. A number may be a stream's length, which a reader that repairs needs to find. */
function isPackable(file: PdfFile, id: number, syntax: Uint8Array): boolean {
  const last = String.fromCharCode(syntax[syntax.length - 1]);
  return (last === '>' || last === ']') && file.generation(id) === 0;
}

/**
 * Copies each object stream whose members still hold, which spares compressing them again. Drawing on a page
 * outdates its dictionary and its list of resources; those may stay behind unused, as they tell nothing.
 */
function keepObjectStreams({ fates, writer }: NumberedWalk, file: PdfFile, store: ObjectStore): void {
  const { kinds, places, details } = file.entries;
  const mayStay = (container: number, ids: Int32Array): boolean => {
    let outdated = 0;
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index];
      if (kinds[id] !== Entry.Compressed || places[id] !== container || details[id] !== index) return false;
      if (fates[id] === Fate.Kept) continue;
      if (++outdated * 4 >= ids.length || !isPageFrame(store.touched.get(id) ?? file.peek(id), fates[id])) return false;
      if (!file.references(id, []) || hasString(file.syntax(id))) return false;
    }
    return ids.length > 0;
  };
  for (const [container, ids] of file.openObjectStreams()) {
    const references: number[] = [];
    if (fates[container] !== Fate.Unreached || !mayStay(container, ids)) continue;
    if (!file.references(container, references) || references.length > 0) continue;
    writer.copy(new PdfRef(container, file.generation(container)), file.syntax(container));
    fates[container] = Fate.Written;
    for (let index = 0; index < ids.length; index++) {
      // One that is unused stays listed too: qpdf 11 warns of a member whose number is free.
      if (fates[ids[index]] === Fate.Written) continue;
      writer.xref.compressed(ids[index], container, index);
      fates[ids[index]] = Fate.Written;
    }
  }
}

/** A node of the page tree that is still in the document, or a resource dictionary. */
function isPageFrame(value: PdfValue | undefined, fate: Fate): boolean {
  if (!(value instanceof PdfDict)) return false;
  const type = value.raw('Type');
  if (type === 'Page' || type === 'Pages') return fate === Fate.Written;
  return type === undefined && (value.has('ProcSet') || value.has('Font') || value.has('XObject'));
}

function hasString(syntax: Uint8Array): boolean {
  let at = syntax.indexOf(0x3c);
  while (at >= 0 && syntax[at + 1] === 0x3c) at = syntax.indexOf(0x3c, at + 2);
  return at >= 0 || syntax.includes(0x28);
}
