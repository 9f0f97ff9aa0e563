// Small choices that outlast a reload. A tab keeps its own, and a new tab starts from the last one made.
type Setting = 'draft' | 'theme' | 'split';

export function recall(setting: Setting): string | undefined {
  try {
    return sessionStorage.getItem(`platen-${setting}`) ?? localStorage.getItem(`platen-${setting}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(setting: Setting, value: string): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`platen-${setting}`, value);
  } catch {
    // Where storage is blocked, the choice lasts until the page closes.
  }
}
