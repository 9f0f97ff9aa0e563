/** The first address above the static data. Every kernel exports it; lib/kernel allocates from there. */
export function heapBase(): usize {
  return __heap_base;
}
