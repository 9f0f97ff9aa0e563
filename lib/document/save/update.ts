// The incremental save (ISO 32000 7.5.6): the loaded bytes, then what changed.

import type { PdfDict } from '../../object/dict.js';
import { equalValues } from '../../object/equal.js';
import { PdfRef } from '../../object/value.js';
import { Entry } from '../../reader/entries.js';
import type { PdfFile } from '../../reader/file.js';
import type { OpenedFile } from '../../reader/open.js';
import { isChanged } from './changes.js';
import type { FileWriter } from './file-writer.js';
import { Fate, NumberedWalk } from './numbered-walk.js';
import type { SaveTask } from './save.js';

/** `loadedTrailer` is the document's trailer as it was at first. */
export async function update(task: SaveTask, opened: OpenedFile, loadedTrailer: PdfDict): Promise<Uint8Array[]> {
  const { file, lastSection, origin } = opened;
  const { format, document } = task;
  // Readers of a file with tables may know nothing else.
  format.xrefStream = lastSection?.isStream ?? file.entries.kinds.includes(Entry.Compressed);
  format.objectStreams = format.xrefStream && (task.options.objectStreams ?? (format.level !== 0 && !format.pretty));
  const changed = changedObjects(task, file);
  if (lastSection && changed.size === 0 && equalValues(document.objects.trailer, loadedTrailer)) return [file.bytes];
  const walk = new NumberedWalk(task, file, file.bytes.length - origin);
  const trailer = await (lastSection ? extend(walk, opened, changed) : replaceXref(walk, opened, changed));
  // /Size is one more than the highest number that has an entry.
  const last = file.size - 1;
  if (!lastSection && walk.fates[last] === Fate.Unreached) walk.writer.xref.free(last, 0);
  walk.writer.finish(trailer.set('Prev', lastSection?.start));
  return [file.bytes, ...walk.writer.take()];
}

/** The objects of the file that now differ from it. */
export function changedObjects(task: Pick<SaveTask, 'document' | 'standIns'>, file: PdfFile): Set<number> {
  const changed = new Set<number>();
  for (const [id, value] of task.document.objects.touched) {
    if (id >= file.size || id === file.encryptionId) continue;
    // A number that no object refers to any more may still be the /Length of a stream in the file.
    if (value === null && typeof file.load(id) === 'number') continue;
    if (isChanged(task, file, id)) changed.add(id);
  }
  return changed;
}

/** Replaces a deleted member of an object stream that stays: qpdf 11 warns of one whose number is free. */
function blankMember(writer: FileWriter, id: number): void {
  writer.write(new PdfRef(id), null);
}

/** Writes a section that builds on those of the file. */
async function extend(
  walk: NumberedWalk,
  { file, trailer: stored }: OpenedFile,
  changed: Set<number>,
): Promise<PdfDict> {
  for (const id of changed) {
    if (walk.reach(id)) continue;
    if (file.entries.kinds[id] === Entry.Compressed) blankMember(walk.writer, id);
    else walk.writer.xref.free(id, Math.min(file.generation(id) + 1, 0xffff));
  }
  const trailer = await walk.run((id) => id < file.size && !changed.has(id));
  const id = file.encryptionId;
  return trailer.set(
    'Encrypt',
    id ? new PdfRef(id, file.generation(id)) : stored.has('Encrypt') ? file.security?.dict : undefined,
  );
}

/** Writes a section that lists every object, and each damaged one anew, so that the faulty sections go unread. */
async function replaceXref(walk: NumberedWalk, { file, origin }: OpenedFile, changed: Set<number>): Promise<PdfDict> {
  const { kinds, places, details } = file.entries;
  const { fates, writer } = walk;
  const usable = new Map<number, boolean>();
  const isUsable = (container: number): boolean => {
    const references: number[] = [];
    if (!usable.has(container)) {
      usable.set(
        container,
        !changed.has(container) && file.references(container, references) && references.length === 0,
      );
    }
    return usable.get(container) === true;
  };
  // A generation of 65535 stands for any that an entry cannot hold.
  const isInPlace = (id: number): boolean =>
    kinds[id] === Entry.Plain
      ? places[id] > origin && details[id] < 0xffff
      : file.objectStream(places[id])?.ids[details[id]] === id && isUsable(places[id]) && isInPlace(places[id]);
  const trailer = await walk.run(
    (id, references) => file.has(id) && !changed.has(id) && isInPlace(id) && file.references(id, references),
  );
  for (let id = 1; id < fates.length; id++) {
    if (fates[id] === Fate.Kept && kinds[id] === Entry.Compressed) fates[places[id]] ||= Fate.Kept;
  }
  for (let id = 1; id < fates.length; id++) {
    // Unused members of a stream that stays are listed too: qpdf 11 warns of those that are not.
    const isMember = kinds[id] === Entry.Compressed && fates[places[id]] === Fate.Kept;
    if (isMember && !changed.has(id) && isInPlace(id)) fates[id] ||= Fate.Kept;
    else if (isMember && fates[id] === Fate.Unreached) {
      blankMember(writer, id);
      fates[id] = Fate.Written;
    }
    if (fates[id] !== Fate.Kept) continue;
    if (kinds[id] === Entry.Plain) writer.xref.inUse(id, places[id] - origin, details[id]);
    else writer.xref.compressed(id, places[id], details[id]);
  }
  return trailer;
}
