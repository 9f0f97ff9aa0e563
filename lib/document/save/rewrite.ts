// The full save of a loaded file. What nobody touched is copied as bytes.
import { PdfRef } from '../../object/value.js';
import { Entry } from '../../reader/entries.js';
import type { PdfFile } from '../../reader/file.js';
import { Fate, NumberedWalk } from './numbered-walk.js';
import type { SaveTask } from './save.js';

/** This many unused numbers are never worth a renumbering. */
const FEW_GAPS = 64;

/** Gives `undefined` when so few objects are left that new numbers make a smaller file. */
export async function rewrite(task: SaveTask, file: PdfFile): Promise<Uint8Array[] | undefined> {
  const { security, objectStreams } = task.format;
  const { touched } = task.document.objects;
  const { kinds } = file.entries;
  const walk = new NumberedWalk(task, file);
  // The strings in an object stream are not encrypted, and outside one they must be.
  const keepsMembers = objectStreams || !security;
  const trailer = await walk.run(
    (id, references) =>
      !touched.has(id) && (keepsMembers || kinds[id] === Entry.Plain) && file.references(id, references),
  );
  const { fates, writer, count } = walk;
  if (fates.length - count > count / 2 + FEW_GAPS) return undefined;
  if (objectStreams) keepObjectStreams(walk, file);
  for (let id = 1; id < fates.length; id++) {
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

/** Copies each object stream that holds only kept objects, which spares compressing them again. */
function keepObjectStreams({ fates, writer }: NumberedWalk, file: PdfFile): void {
  const { kinds, places, details } = file.entries;
  for (const [container, ids] of file.openObjectStreams()) {
    const isKept = (id: number, index: number): boolean =>
      fates[id] === Fate.Kept && kinds[id] === Entry.Compressed && places[id] === container && details[id] === index;
    const references: number[] = [];
    if (fates[container] !== Fate.Unreached || ids.length === 0 || !ids.every(isKept)) continue;
    if (!file.references(container, references) || references.length > 0) continue;
    writer.copy(new PdfRef(container, file.generation(container)), file.syntax(container));
    fates[container] = Fate.Written;
    for (const [index, id] of ids.entries()) {
      writer.xref.compressed(id, container, index);
      fates[id] = Fate.Written;
    }
  }
}
