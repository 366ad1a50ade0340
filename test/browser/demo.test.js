import { createServer } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInChromium, open } from './support.js';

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

const extent = (page, card, colour) => page.evaluate(extentOf, [card, colour]);
const picture = (page, card) => page.$eval(`${card} canvas`, (canvas) => canvas.toDataURL());
const soon = (read) => expect.poll(read, { timeout: 60_000 });
const curveHeight = (page) => extent(page, '#signal', '--smoothed');

describeInChromium('the demo', () => {
  let server;
  beforeAll(async () => {
    server = await createServer({ root: 'examples/demo', logLevel: 'warn', server: { port: 0, watch: null } });
    await server.listen();
  }, 120_000);
  afterAll(() => server?.close());
  const openDemo = (options) => open(server.resolvedUrls.local[0], options);

  test('draws, scrolls, follows its controls and races', async () => {
    const { page, errors } = await openDemo();
    const curves = { '#signal': '--smoothed', '#derivative': '--slope', '#spectrum': '--smoothed' };
    for (const [card, colour] of Object.entries(curves)) {
      await soon(() => extent(page, card, colour)).toBeGreaterThan(0.25);
      const before = await picture(page, card);
      await soon(async () => (await picture(page, card)) === before).toBe(false);
    }

    await page.click('#pause');
    for (const [slider, value] of Object.entries({ '#window': '201', '#degree': '1', '#lag': '0' })) {
      const before = await picture(page, '#signal');
      await page.fill(slider, value);
      expect((await picture(page, '#signal')) === before, slider).toBe(false);
    }
    const untapered = await picture(page, '#spectrum');
    await page.check('#henderson');
    expect((await picture(page, '#spectrum')) === untapered).toBe(false);
    await page.check('#js');
    expect(await page.textContent('#code')).toMatch(
      /window: 201, degree: 1, lag: 0,\s+taper: 'henderson',\s+backend: 'js'/,
    );
    await page.fill('#degree', '8');
    await page.fill('#window', '5');
    expect(await page.textContent('#code')).toContain('window: 5, degree: 4');

    await page.click('#race');
    await soon(() => page.textContent('#verdict')).toMatch(
      /is \d+\.\d× as fast\. (Same results|Results within \de-1\d)/,
    );
    await soon(async () => Number.parseFloat(await page.textContent('#throughput'))).toBeGreaterThan(0);
    expect(errors).toEqual([]);
  });

  test('scrolls a spectrogram, which puts a tone at its frequency and time', async () => {
    const { page, errors } = await openDemo();
    const before = await picture(page, '#spectrogram');
    await soon(async () => (await picture(page, '#spectrogram')) === before).toBe(false);
    await page.evaluate("import('/spectrogram.ts').then((module) => { window.demo = module; })");
    const loudest = await page.evaluate(() => {
      const live = new window.demo.ScrollingSpectrogram(48_000);
      const tone = Float64Array.from({ length: 240_000 }, (_, i) =>
        Math.sin((i < 144_000 ? 1 : 2) * i * (Math.PI / 16)),
      );
      for (let at = 0; at < tone.length; at += 500) live.take(tone.subarray(at, at + 500));
      return [-2.1, -1.9].map((seconds) => {
        const start = Math.round((1 + seconds / live.seconds) * window.demo.SEGMENTS) * live.bins;
        const row = live.decibels.subarray(start, start + live.bins);
        return (row.indexOf(Math.max(...row)) * live.hertz) / live.bins;
      });
    });
    expect([loudest, errors]).toEqual([[1500, 3000], []]);
  });

  test.each(['#untapered', '#henderson'])("gives the pointer's speed from its own times, %s", async (taper) => {
    const { page, errors } = await openDemo({ viewport: { width: 1160, height: 1040 } });
    await page.click('#pause');
    await page.check(taper);
    const pad = await page.locator('#pointer canvas').boundingBox();
    const devtools = await page.context().newCDPSession(page);
    const start = Date.now() / 1000 + 1;
    // 160 and 120 pixels a second along the axes make 200, however unevenly the events come.
    for (let move = 0, t = 0; move < 24; t += [0.0125, 0.075, 0.025][move++ % 3]) {
      const [x, y] = [Math.round(pad.x) + 10 + 160 * t, Math.round(pad.y) + 10 + 120 * t];
      await devtools.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y, timestamp: start + t });
    }
    expect(Math.abs((await page.textContent('#pointer-speed')) - 200)).toBeLessThan(10);
    expect(await extent(page, '#pointer', '--smoothed')).toBeGreaterThan(0.25);
    expect(errors).toEqual([]);
  });

  test('fits a phone, and follows the microphone', async () => {
    const { page, errors } = await openDemo({ viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new Error('Permission denied'));
    });
    await page.click('[value="microphone"]');
    await soon(() => page.textContent('#status')).toBe('The microphone is unavailable: Permission denied.');
    expect(await page.isChecked('[value="generated"]')).toBe(true);

    await page.evaluate(() => {
      const context = new AudioContext();
      const tone = new OscillatorNode(context, { frequency: 220 });
      window.stream = tone.connect(context.createMediaStreamDestination()).stream;
      tone.start();
      navigator.mediaDevices.getUserMedia = async () => window.stream;
    });
    await page.click('[value="microphone"]');
    await soon(() => page.textContent('#status')).toContain('whistle');
    await soon(() => curveHeight(page)).toBeGreaterThan(0.3);
    await page.check('[value="generated"]');
    await soon(() => page.evaluate(() => window.stream.active)).toBe(false);
    expect(errors).toEqual([]);
  });
});
