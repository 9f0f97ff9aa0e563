// The names that make copying an object more than a matter of new object numbers.

/** The keys whose values a feature may change on the way. */
// biome-ignore format: a table
export const REWRITTEN_KEYS = [
  'D', 'Dest', 'OpenAction', 'StructParent', 'StructParents', 'Headers', 'Fields', 'T', 'DA',
] as const;

/** Nothing below these keys is edited in place, so equal objects can be one. */
export const SHARED_KEYS: readonly string[] = ['Resources', 'EF', 'DestOutputProfile'];

/** What belongs to a page or to one of the document's trees. */
// biome-ignore format: a table
export const PLACED_TYPES: readonly string[] = [
  'Page', 'Pages', 'Catalog', 'Annot', 'StructTreeRoot', 'StructElem', 'Outlines', 'Thread', 'Bead',
];

export const SPOT_SPACES: readonly string[] = ['Separation', 'DeviceN'];
