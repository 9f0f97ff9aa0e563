import type { Page } from 'playwright-core';
import type { Picture } from './judge.js';
import { decodePng } from './pixels.js';

/** An SVG that is sized in points, as Chromium shows it in an `<img>`. It throws if Chromium cannot parse it. */
export async function showSvg(tab: Page, svg: string, scale = 1): Promise<Picture> {
  const [width, height] = (/viewBox="0 0 (\S+) ([^"]+)"/.exec(svg) ?? []).slice(1).map((side) => Number(side) * scale);
  await tab.setViewportSize({ width: Math.ceil(width - 0.001), height: Math.ceil(height - 0.001) });
  await tab.evaluate(
    async ({ svg, width, height }) => {
      const image = new Image();
      image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
      image.style.cssText = `position:fixed;left:0;top:0;width:${width}px;height:${height}px`;
      await image.decode();
      document.body.replaceChildren(image);
    },
    { svg, width, height },
  );
  return decodePng(await tab.screenshot(), scale);
}

/** Averages squares of `factor` pixels, which evens out how renderers smooth edges. */
export function reduced({ width, height, scale, data }: Picture, factor: number): Picture {
  const [columns, rows] = [Math.floor(width / factor), Math.floor(height / factor)];
  const sums = new Float32Array(columns * rows * 4);
  for (let y = 0; y < rows * factor; y++) {
    for (let x = 0; x < columns * factor; x++) {
      const to = (Math.floor(y / factor) * columns + Math.floor(x / factor)) * 4;
      for (let channel = 0; channel < 4; channel++)
        sums[to + channel] += data[(y * width + x) * 4 + channel] / factor ** 2;
    }
  }
  return { width: columns, height: rows, scale: scale / factor, data: Uint8Array.from(sums, Math.round) };
}
