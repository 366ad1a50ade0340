// Redraws docs/images/demo.png. After `npm run build`: node examples/demo/screenshot.mjs
import { createServer } from 'vite';
import { launchChromium } from '../../test/browser/chromium.js';

const browser = await launchChromium();
const server = await createServer({ root: 'examples/demo' });
try {
  await server.listen();
  const page = await browser.newPage({ viewport: { width: 1160, height: 1200 }, colorScheme: 'dark' });
  await page.goto(server.resolvedUrls.local[0]);
  await page.check('#henderson');
  await page.click('#race');
  await page.getByText('as fast').waitFor();
  await page.locator('#pointer').scrollIntoViewIfNeeded();
  const pad = await page.locator('#pointer canvas').boundingBox();
  const devtools = await page.context().newCDPSession(page);
  const start = Date.now() / 1000 + 60; // Ahead of the clock, so that the stroke is still under way in the picture.
  for (let t = 0; t < 1; t += 0.008 + 0.01 * Math.random()) {
    const x = pad.x + pad.width * (0.08 + 0.7 * t - 0.13 * Math.sin(12 * t - 2.6) * Math.sin(Math.PI * t));
    const y = pad.y + pad.height * (0.5 + 0.33 * Math.cos(12 * t - 2.6));
    await devtools.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y, timestamp: start + t });
  }
  await page.screenshot({ path: 'docs/images/demo.png', fullPage: true, animations: 'disabled' });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
