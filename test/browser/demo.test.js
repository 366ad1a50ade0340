import { expect, test } from 'vitest';
import { curveHeight, extent, picture, serveDemo, soon } from './demo.js';
import { describeInChromium } from './support.js';

describeInChromium('the demo', () => {
  const openDemo = serveDemo();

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
      /is \d+\.\d× as fast\. (Same results|Results within \de−1\d)/,
    );
    await soon(async () => Number.parseFloat(await page.textContent('#throughput'))).toBeGreaterThan(0);

    // A new fit wipes the figures, and calls off a race that is under way.
    const figures = () => page.locator('#wasm-rate, #js-rate, #verdict').allTextContents();
    const wiped = ['–', '–', 'This fit, in bulk, in this browser.'];
    await page.fill('#window', '7');
    expect(await figures()).toEqual(wiped);
    await page.click('#race');
    await page.fill('#window', '9');
    await soon(() => page.isEnabled('#race')).toBe(true);
    expect(await figures()).toEqual(wiped);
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

  test('scales a paused plot to each new fit, but not to the far end of a tapered one', async () => {
    const { page } = await openDemo({ reducedMotion: 'reduce' });
    // At this moment a peak lies near the far end of the widest window. With the clock stopped, no timing may start.
    await page.addInitScript(() => {
      performance.now = () => 2400;
      window.setInterval = () => 0;
    });
    await page.reload();
    const slopeHeight = () => extent(page, '#derivative', '--slope');
    await page.fill('#window', '5');
    await page.fill('#window', '201');
    await soon(slopeHeight).toBeGreaterThan(0.6);
    await page.check('#henderson');
    for (const [slider, value] of Object.entries({ '#window': '301', '#degree': '8', '#lag': '0' }))
      await page.fill(slider, value);
    expect(await curveHeight(page)).toBeGreaterThan(0.65);
  });

  test('plots an adaptive fit, and derivatives of each order', async () => {
    const { page, errors } = await openDemo({ reducedMotion: 'reduce' });
    const pictures = new Set();
    for (const method of ['#fixed', '#adaptive']) {
      await page.check(method);
      for (const order of ['First', 'Second', 'Third']) {
        await page.getByLabel(order, { exact: true }).check();
        pictures.add(await picture(page, '#derivative'));
      }
    }
    expect([pictures.size, await page.isDisabled('#window'), errors]).toEqual([6, true, []]);
    expect(await curveHeight(page)).toBeGreaterThan(0.5);
    expect(await extent(page, '#signal', '--fit')).toBe(0);
  });

  test('fits a phone, and follows the microphone', async () => {
    const { page, errors } = await openDemo({ viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new Error('Permission denied'));
    });
    await page.click('[value="microphone"]');
    await soon(() => page.textContent('#status')).toBe(
      'The microphone is unavailable: Permission denied. This is the generated signal.',
    );
    expect(await page.isChecked('[value="generated"]')).toBe(true);

    await page.evaluate(() => {
      const context = new AudioContext();
      const tone = new OscillatorNode(context, { frequency: 220 });
      window.stream = tone.connect(context.createMediaStreamDestination()).stream;
      tone.start();
      navigator.mediaDevices.getUserMedia = () =>
        new Promise((resolve) => {
          window.allow = () => resolve(window.stream);
        });
    });
    await page.click('[value="microphone"]');
    expect(await page.textContent('#status')).toContain('Waiting for permission');
    await page.evaluate(() => window.allow());
    await soon(() => page.textContent('#status')).toContain('whistle');
    await soon(() => curveHeight(page)).toBeGreaterThan(0.3);
    await page.check('[value="generated"]');
    await soon(() => page.evaluate(() => window.stream.active)).toBe(false);

    await page.evaluate(() => {
      window.stream = new AudioContext().createMediaStreamDestination().stream;
    });
    await page.click('[value="microphone"]');
    await page.evaluate(() => window.allow());
    await soon(() => page.textContent('#status')).toContain('whistle');
    await page.evaluate(() => window.stream.getTracks()[0].dispatchEvent(new Event('ended')));
    expect(await page.textContent('#status')).toBe('The microphone has stopped. This is the generated signal.');
    expect(await page.isChecked('[value="generated"]')).toBe(true);
    expect(errors).toEqual([]);
  });
});
