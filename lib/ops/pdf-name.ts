/** PDF's spelling of a kebab-case word of op JSON: `color-dodge` gives `ColorDodge`. */
export function pdfName(word: string): string {
  return word.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}
