export type Mode = 'json' | 'html';

/** Files by the names that the source gives them. */
export type Assets = ReadonlyMap<string, Uint8Array>;

/** What a draft, a ZIP file and a share link all hold. */
export interface Project {
  name: string;
  mode: Mode;
  source: string;
  assets: Assets;
  /** It came from someone else. PDF viewers run a file's scripts, so its preview starts as pictures. */
  foreign?: boolean;
}

export const MODE_NAMES: Record<Mode, string> = { json: 'Op JSON', html: 'HTML' };

/** The version of drafts, ZIP files and links. A later version must still read this one. */
export const FORMAT_VERSION = 1;

export function checkVersion(version: unknown, subject: string): void {
  if (version === FORMAT_VERSION) return;
  if (typeof version !== 'number' || version < FORMAT_VERSION) throw new Error(`${subject} is not a Platen project.`);
  throw new Error(`${subject} was made by a newer playground. Update this one, and open it again.`);
}

/** A name that every file system takes. */
export function fileName({ name }: Project, extension: string): string {
  return `${
    name
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .toLowerCase() || 'document'
  }.${extension}`;
}
