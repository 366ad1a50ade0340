import { createServer } from 'vite';
import { afterAll, beforeAll, expect } from 'vitest';
import { open } from './support.js';

/** Runs in the page: the share of a plot's height that one of the theme's colours spans. */
function extentOf([card, colour]) {
  const canvas = document.querySelector(`${card} canvas`);
  const wanted = Number.parseInt(getComputedStyle(canvas).getPropertyValue(colour).slice(1), 16);
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const rows = [];
  for (let at = 0; at < data.length; at += 4) {
    const found = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    if (found === wanted && data[at + 3] === 255) rows.push(at / data.length);
  }
  return rows.length && rows.at(-1) - rows[0];
}

export const extent = (page, card, colour) => page.evaluate(extentOf, [card, colour]);
export const picture = (page, card) => page.$eval(`${card} canvas`, (canvas) => canvas.toDataURL());
export const soon = (read) => expect.poll(read, { timeout: 60_000 });
export const curveHeight = (page) => extent(page, '#signal', '--smoothed');

/** Serves the demo to the tests around it, and gives the function that opens it. */
export function serveDemo() {
  let server;
  beforeAll(async () => {
    server = await createServer({ root: 'examples/demo', logLevel: 'warn', server: { watch: null } });
    await server.listen();
  }, 120_000);
  afterAll(() => server?.close());
  return (options) => open(server.resolvedUrls.local[0], options);
}
