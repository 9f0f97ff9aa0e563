export function isSaveKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return key === 's' && (ctrlKey || metaKey);
}
