import { expect, test } from 'vitest';
import { extent, serveDemo, soon } from './demo.js';
import { describeInChromium } from './support.js';

describeInChromium("the demo's pointer pad", () => {
  const openDemo = serveDemo();

  /** Events are stamped `ahead` seconds from now, so that a slow machine does not look like a pointer at rest. */
  async function openPad({ ahead = 600, jitter = '0' } = {}) {
    const { page, errors } = await openDemo({ reducedMotion: 'reduce', hasTouch: true });
    await page.fill('#jitter', jitter);
    await page.locator('#pointer').scrollIntoViewIfNeeded();
    const pad = await page.locator('#pointer canvas').boundingBox();
    const devtools = await page.context().newCDPSession(page);
    const start = Date.now() / 1000 + ahead;
    const at = (x, y) => ({ x: Math.round(pad.x) + x, y: Math.round(pad.y) + y });
    return {
      page,
      errors,
      speed: async () => Number((await page.textContent('#pointer-speed')).replace(',', '')),
      height: (colour) => extent(page, '#pointer', colour),
      move: (x, y, t) =>
        devtools.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...at(x, y), timestamp: start + t }),
      touch: (type, points, t) =>
        devtools.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: points.map(([x, y], id) => ({ ...at(x, y), id })),
          timestamp: start + t,
        }),
    };
  }

  test('gives the speed from the times of the events, and starts afresh when the pointer comes back', async () => {
    const { move, speed, height, errors } = await openPad();
    // 160 and 120 pixels a second along the axes make 200, however unevenly the events come.
    for (let i = 0, t = 0; i < 24; t += [0.0125, 0.075, 0.025][i++ % 3]) await move(10 + 160 * t, 10 + 120 * t, t);
    expect(Math.abs((await speed()) - 200)).toBeLessThan(10);
    expect(await height('--smoothed')).toBeGreaterThan(0.25);
    await move(150, -20, 0.9);
    expect(await speed()).toBe(0);
    for (let i = 0; i < 5; i++) await move(300 + 2 * i, 20, 0.92 + 0.02 * i);
    expect(await speed()).toBeLessThan(110);
    expect(await height('--smoothed')).toBeLessThan(0.05);
    expect(errors).toEqual([]);
  });

  test('lets the speed fall to 0 at rest, and keeps the path', async () => {
    const { move, speed, height } = await openPad({ ahead: 2 });
    for (let i = 0; i < 8; i++) await move(20, 20 + 15 * i, 0.016 * i);
    expect(await height('--smoothed')).toBeGreaterThan(0.25);
    await soon(speed).toBe(0);
    expect(await height('--smoothed')).toBeGreaterThan(0.25);
  });

  test('follows the first of two fingers', async () => {
    const { touch, speed, height } = await openPad();
    const fingers = (i) => [
      [20 + 20 * i, 30],
      [300 - 20 * i, 180],
    ];
    for (let i = 0; i < 8; i++) await touch(i ? 'touchMove' : 'touchStart', fingers(i), 0.1 * i);
    await soon(speed).toBe(200);
    expect(await height('--raw')).toBeLessThan(0.05);
    await touch('touchEnd', [], 0.8);
    await soon(speed).toBe(0);
  });

  test('adds jitter, and draws both filters', async () => {
    const { move, height } = await openPad({ jitter: '10' });
    for (let i = 0; i < 30; i++) await move(20 + 10 * i, 100, 0.016 * i);
    expect(await height('--raw')).toBeGreaterThan(0.05);
    for (const colour of ['--smoothed', '--fit']) expect(await height(colour)).toBeGreaterThan(0);
  });
});
