/** Op JSON with a page for each text. */
export function pagesSaying(...texts: string[]) {
  return { pages: texts.map((text) => ({ ops: [{ type: 'draw-text', data: { text, x: 50, y: 700 } }] })) };
}
