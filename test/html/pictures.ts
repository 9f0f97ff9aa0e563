import { makePng } from '../fixtures/index.js';

/** 20 by 10 pixels: red on the left and blue on the right. */
export const samplePng = () => makePng(20, 10, (x) => (x < 10 ? [255, 0, 0, 255] : [0, 0, 255, 255]));
