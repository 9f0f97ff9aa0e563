import { render } from './render.js';

self.onmessage = async ({ data }) => self.postMessage(await render(data).catch((error) => error));
