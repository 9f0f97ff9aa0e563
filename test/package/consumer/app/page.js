'use client';

import { render } from '../render.js';

globalThis.render = render;

export default function Page() {
  return <p>Ready</p>;
}
