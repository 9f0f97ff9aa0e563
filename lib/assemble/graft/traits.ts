// The names that tell what an object is, and whether it can be copied without being understood.
import type { Words } from '../../kernel/excerpts.js';
import { PLACED_TYPES, REWRITTEN_KEYS, SHARED_KEYS, SPOT_SPACES } from '../special-names.js';

/** The kernel cuts out values for the first three. Those without a comment stand for the key of their name. */
export enum Trait {
  /** The key /D or /Dest. */
  Destination = 1 << 0,
  /** The key /Length or /Count. */
  Number = 1 << 1,
  Names = 1 << 2,
  /** Only the copier knows what to do with it. */
  Special = 1 << 3,
  /** It goes to its destination, so /D is not a dash pattern, an appearance or a place in another file. */
  Leads = 1 << 4,
  /** The key /Rect or the value /Annot. */
  Annotation = 1 << 5,
  /** The value /Link. */
  Link = 1 << 6,
  /** The value /Page. */
  Page = 1 << 7,
  /** The key /A. */
  Action = 1 << 8,
  Filter = 1 << 9,
  Parent = 1 << 10,
  First = 1 << 11,
  Last = 1 << 12,
  Prev = 1 << 13,
  Next = 1 << 14,
  Kids = 1 << 15,
  MediaBox = 1 << 16,
  Resources = 1 << 17,
  Contents = 1 << 18,
  Annots = 1 << 19,
  Length = 1 << 20,
  Count = 1 << 21,
}

/** What only a page, a link or a bookmark may have. */
export const PLACED_TRAITS: number = Trait.Page | Trait.Annotation | Trait.Parent | Trait.Resources | Trait.Count;

export function traitWords(): Words {
  const keys: Record<string, number> = {
    Dest: Trait.Destination | Trait.Leads,
    D: Trait.Destination,
    A: Trait.Action,
    Rect: Trait.Annotation,
    Names: Trait.Names | Trait.Special,
    Length: Trait.Length | Trait.Number,
    Count: Trait.Count | Trait.Number,
    Filter: Trait.Filter,
    Parent: Trait.Parent,
    First: Trait.First,
    Last: Trait.Last,
    Prev: Trait.Prev,
    Next: Trait.Next,
    Kids: Trait.Kids,
    MediaBox: Trait.MediaBox,
    Resources: Trait.Resources,
    Contents: Trait.Contents,
    Annots: Trait.Annots,
  };
  const values: Record<string, number> = {
    GoTo: Trait.Leads,
    Annot: Trait.Annotation,
    Link: Trait.Link,
    Page: Trait.Page,
  };
  for (const key of [...REWRITTEN_KEYS, ...SHARED_KEYS, 'K', 'Pg', 'DPart']) keys[key] ??= Trait.Special;
  for (const value of [...PLACED_TYPES, ...SPOT_SPACES, 'Named']) values[value] ??= Trait.Special;
  return { keys, values };
}
