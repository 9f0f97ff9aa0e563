/** What someone with only the user password may do (ISO 32000 table 22). It is up to viewers to honour it. */
export interface Permissions {
  print: boolean;
  /** Without it, printing is limited to a low resolution. */
  printHighQuality: boolean;
  modify: boolean;
  copy: boolean;
  annotate: boolean;
  fillForms: boolean;
  /** Extracting text for assistive technology. */
  accessibility: boolean;
  /** Inserting, rotating and deleting pages. */
  assemble: boolean;
}

/** Bit positions in /P, counted from 1. */
export const PERMISSION_BITS: Readonly<Record<keyof Permissions, number>> = {
  print: 3,
  modify: 4,
  copy: 5,
  annotate: 6,
  fillForms: 9,
  accessibility: 10,
  assemble: 11,
  printHighQuality: 12,
};

/** Revision 2 has no bits above 6; each of those follows an older one. */
const IMPLIED_BY: Readonly<Record<number, number>> = { 9: 6, 10: 5, 11: 4, 12: 3 };

export function permissionsOf(flags: number, revision: number): Permissions {
  const allows = (bit: number): boolean => ((flags >> (((revision < 3 && IMPLIED_BY[bit]) || bit) - 1)) & 1) === 1;
  const entries = Object.entries(PERMISSION_BITS).map(([name, bit]) => [name, allows(bit)]);
  return Object.fromEntries(entries) as Permissions;
}

/** Whatever is not forbidden is allowed. */
export function flagsOf(permissions: Partial<Permissions>): number {
  let flags = ~3;
  for (const [name, bit] of Object.entries(PERMISSION_BITS)) {
    if (permissions[name as keyof Permissions] === false) flags &= ~(1 << (bit - 1));
  }
  return flags;
}
