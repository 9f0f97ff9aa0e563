import { notoSans, notoSansCjk, notoSansFor, packageFile } from '../fixtures/index.js';

export const FONTS = {
  latin: notoSans(),
  arabic: notoSansFor('Arabic'),
  hebrew: notoSansFor('Hebrew'),
  hindi: notoSansFor('Devanagari'),
  thai: notoSansFor('Thai'),
  cjk: notoSansCjk(),
  korean: packageFile('@fontsource/gowun-dodum/files/gowun-dodum-korean-400-normal.woff2'),
  /** COLR version 0. */
  emoji: packageFile('twemoji-colr-font/twemoji.woff2'),
  /** COLR version 1. */
  faces: packageFile('@infolektuell/noto-color-emoji/files/9.woff2'),
};

export type FontId = keyof typeof FONTS;

export const fontsOf = (ids: FontId[]) => Object.fromEntries(ids.map((id) => [id, FONTS[id]]));
