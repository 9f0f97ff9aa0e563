import type { Op } from './ops.js';
import { forward } from './schema.js';

/** An interface, as ops hold ops and an inferred type may not refer to itself. */
export interface OpList extends ReadonlyArray<Op> {}

export const opList = forward<OpList>('Ops', 'a list of ops');
