import { createPdf } from 'platen-pdf';
import { addSvg, type SvgOptions } from 'platen-pdf/svg';
import { makePng } from '../fixtures/index.js';

export const svgOf = (body: string, attributes = 'width="100" height="100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

/** A page of the drawing's size that shows it. */
export async function convert(svg: string | Uint8Array, options?: SvgOptions, doc = createPdf()) {
  const { id, width, height } = await addSvg(doc, svg, options);
  doc.addPage({ size: [Math.max(width, 1), Math.max(height, 1)] }).draw([{ type: 'draw-image', data: { id } }]);
  return { pdf: await doc.save(), width, height, warnings: doc.warnings };
}

export const twoColors = makePng(64, 32, (x) => (x < 32 ? [255, 0, 0, 255] : [0, 0, 255, 255]));
const png = `data:image/png;base64,${Buffer.from(twoColors).toString('base64')}`;
const tiny = `data:image/png;base64,${Buffer.from(makePng(16, 8, (x) => (x & 2 ? [0, 0, 0, 255] : [255, 255, 0, 255]))).toString('base64')}`;
const stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
const square = (attributes: string) => `<rect x="10" y="10" width="80" height="80" ${attributes}/>`;
const star = 'M50 5 79 95 3 39H97L21 95Z';

/** One drawing of 100 by 100 pixels for each feature. */
export const FEATURES: Record<string, string> = {
  shapes: `<rect x="5" y="5" width="40" height="30" rx="10"/><circle cx="72" cy="22" r="20" fill="red"/>
    <ellipse cx="25" cy="55" rx="22" ry="12" fill="green"/><line x1="55" y1="50" x2="95" y2="60" stroke="blue" stroke-width="8"/>
    <polygon points="5,95 25,70 45,95" fill="teal"/><polyline points="55,95 75,72 95,95" fill="none" stroke="black" stroke-width="6"/>`,
  'path commands':
    '<path d="M5 5h30v20l-10 10C5 50 10 60 30 60s30-40 40-30Q95 5 95 40t-5 30A30 15 20 1 1 20 80z" fill="purple"/>',
  'fill rules': `<path d="${star}" fill-rule="evenodd"/>`,
  'aspect ratios': `<svg width="100" height="40" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMid"><circle cx="5" cy="5" r="5"/></svg>
    <svg y="50" width="100" height="40" viewBox="0 0 10 10" preserveAspectRatio="xMidYMin slice"><circle cx="5" cy="5" r="5" fill="red"/></svg>`,
  transforms: `<g transform="translate(50 10) rotate(30) skewX(20)"><rect width="30" height="40" transform="scale(1.2 1)"/></g>
    <rect x="10" y="60" width="30" height="30" fill="red" style="transform-box:fill-box;transform-origin:center;transform:rotate(45deg)"/>`,
  'use and symbol': `<symbol id="s" viewBox="0 0 2 2"><path d="M0 0H3L0 2Z"/></symbol>
    <use href="#s" width="50" height="50" fill="red"/><use xlink:href="#s" x="50" y="50" width="40" height="40" fill="blue"/>`,
  'style sheets': `<style>:root{--c:teal} rect{fill:red} .a{fill:var(--c)} g>.a+rect{fill:currentColor!important}</style>
    <g color="orange"><rect class="a" width="50" height="90" fill="blue"/><rect x="50" width="50" height="70" style="fill:lime"/></g>`,
  'caps and joins': `<g fill="none" stroke="black" stroke-width="14"><path d="M15 40 30 15 45 40" stroke-linecap="round" stroke-linejoin="bevel"/>
    <path d="M55 85 70 55 85 85" stroke-linecap="square"/><path d="M20 75h0" stroke-linecap="round"/></g>`,
  dashes: square('fill="none" stroke="black" stroke-width="10" stroke-dasharray="20 10 5" stroke-dashoffset="7"'),
  'paint order': square('fill="gold" stroke="navy" stroke-width="16" paint-order="stroke"'),
  markers: `<marker id="m" markerWidth="5" markerHeight="5" refX="2" refY="2" orient="auto-start-reverse"><path d="M0 0 5 2 0 4Z" fill="red"/></marker>
    <path d="M20 80 50 20 80 80" fill="none" stroke="black" stroke-width="5" style="marker:url(#m)"/>`,
  'linear gradients': `<linearGradient id="a">${stops}</linearGradient>
    <linearGradient id="g" href="#a" x2=".4" spreadMethod="reflect" gradientTransform="rotate(20)"/>${square('fill="url(#g)"')}`,
  'radial gradients': `<radialGradient id="g" fx=".3" fy=".3"><stop stop-color="green"/><stop offset="1" stop-opacity=".2"/></radialGradient>${square('fill="url(#g)"')}`,
  patterns: `<pattern id="p" x="10" width="40" height="40" patternUnits="userSpaceOnUse"><rect width="20" height="30" fill="green"/></pattern>${square('fill="url(#p)"')}`,
  'gradients in linear light': `<radialGradient id="a" y2="1">${stops}</radialGradient>
    <linearGradient id="g" href="#a" color-interpolation="linearRGB"/>${square('fill="url(#g)"')}`,
  'transformed symbols and gradients': `<linearGradient id="g" gradientUnits="userSpaceOnUse" gradientTransform="scale(.2)" transform-origin="center">${stops}</linearGradient>
    <symbol id="s" transform="skewX(10)">${square('fill="url(#g)"')}</symbol><use href="#s"/>`,
  'enlarged images': `<image href="${tiny}" width="100" height="50"/><image href="${tiny}" y="50" width="100" height="50" style="image-rendering:pixelated"/>`,
  clips: `<clipPath id="c"><circle cx="35" cy="50" r="30"/><circle cx="65" cy="50" r="30"/></clipPath>${square('clip-path="url(#c)"')}`,
  masks: `<mask id="m"><rect width="50" height="100" fill="white"/><circle cx="65" cy="50" r="30" fill="gray"/></mask>${square('mask="url(#m)" fill="blue"')}`,
  'group opacity':
    '<g opacity=".5"><rect width="70" height="70" fill="red"/><rect x="30" y="30" width="70" height="70" fill="blue"/></g>',
  'blend modes': `<rect width="100" height="60" fill="yellow"/>${square('fill="cyan" style="mix-blend-mode:multiply"')}`,
  images: `<image href="${png}" width="100" height="60"/>
    <image y="60" width="40" height="40" href="data:image/svg+xml,${encodeURIComponent(svgOf('<circle cx="1" cy="1" r="1"/>', 'viewBox="0 0 2 2"'))}"/>`,
  switch: `<switch><rect width="90" height="20" systemLanguage="tlh"/>${square('fill="green"')}<rect width="50" height="50"/></switch>`,
};
