import { notoSans, notoSansCjk, packageFile } from '../fixtures/index.js';

const noto = (script: string) =>
  packageFile(`@expo-google-fonts/noto-sans-${script.toLowerCase()}/400Regular/NotoSans${script}_400Regular.ttf`);

export const FONTS = {
  latin: notoSans(),
  arabic: noto('Arabic'),
  hebrew: noto('Hebrew'),
  hindi: noto('Devanagari'),
  thai: noto('Thai'),
  cjk: notoSansCjk(),
  korean: packageFile('@fontsource/gowun-dodum/files/gowun-dodum-korean-400-normal.woff2'),
  /** COLR version 0. */
  emoji: packageFile('twemoji-colr-font/twemoji.woff2'),
  /** COLR version 1. */
  faces: packageFile('@infolektuell/noto-color-emoji/files/9.woff2'),
};

export type FontId = keyof typeof FONTS;

export const fontsOf = (ids: FontId[]) => Object.fromEntries(ids.map((id) => [id, FONTS[id]]));
