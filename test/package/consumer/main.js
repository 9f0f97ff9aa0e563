import { render } from './render.js';

globalThis.render = render;
