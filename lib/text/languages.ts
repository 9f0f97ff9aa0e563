// The languages that change how letters which they share with others are set.

/** Whether it has its own forms of Cyrillic or Han characters. */
export function hasOwnForms(language: string | undefined): boolean {
  return language !== undefined && /^(bg|mk|sr|ja|ko|zh)\b/i.test(language);
}

/** Whether it tells i from dotless i, which the ligature fi would hide. */
export function hasDotlessI(language: string | undefined): boolean {
  return language !== undefined && /^(tr|az)\b/i.test(language);
}
