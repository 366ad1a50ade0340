import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { serveDemo } from './demo.js';
import { describeInChromium, openFolder } from './support.js';

const PAUSED = { reducedMotion: 'reduce' };
const SEEDED = 'let seed = 1; Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;';

async function followManualLinks(page) {
  const links = await page.$$eval('a[href*="manual/"]', (anchors) => anchors.map(({ href }) => href));
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    await page.goto(link);
    expect(await page.title()).toMatch(/\.md$/);
    expect(await page.locator(new URL(link).hash || 'h1').count(), link).toBe(1);
  }
  await page.goto(links[0]);
  expect(await page.$eval('img', (image) => image.naturalWidth)).toBeGreaterThan(0);
  await page.locator('a[href="docs/adaptive.html"]').first().click();
  await page.getByRole('heading', { name: 'Adaptive smoothing' }).waitFor();
}

describeInChromium("the demo's page", () => {
  const openDemo = serveDemo();

  test('links to the manual', async () => followManualLinks((await openDemo(PAUSED)).page));

  test('links to the manual when built', async () => {
    const outDir = mkdtempSync(join(tmpdir(), 'demo-'));
    onTestFinished(() => rmSync(outDir, { recursive: true }));
    await build({ root: 'examples/demo', logLevel: 'error', build: { outDir } });
    const { page, errors } = await openFolder(outDir, {}, 'index.html');
    expect(await page.textContent('#code')).toContain('import');
    await followManualLinks(page);
    expect(errors).toEqual([]);
  });

  test('copies code that runs', async () => {
    const { page } = await openDemo({ ...PAUSED, permissions: ['clipboard-read', 'clipboard-write'] });
    for (const [method, lag] of [
      ['#fixed', 40],
      ['#adaptive', 0],
    ]) {
      await page.check(method);
      await page.click('#copy');
      await page.getByText('Copied').waitFor();
      const code = await page.evaluate(() => navigator.clipboard.readText());
      const input = `${SEEDED}\nconsole.log = (values) => process.stdout.write(values[${628 + lag}] + ' ');\n${code}`;
      const [value, slope] = String(execFileSync(process.execPath, ['--input-type=module'], { input })).split(' ');
      // There sin(i / 50) rises through 0, by 5 a second at 250 Hz.
      expect(Math.abs(value)).toBeLessThan(0.1);
      expect(Math.abs(slope - 5)).toBeLessThan(1.5);
    }
  });

  test('names its sliders, shows the focus, and has room for a finger', async () => {
    const { page } = await openDemo({ ...PAUSED, viewport: { width: 390, height: 844 } });
    for (const name of ['Window', 'Degree', 'Lag', 'Added jitter']) {
      expect(await page.getByRole('slider', { name, exact: true }).count(), name).toBe(1);
    }
    const sizes = await page.$$eval('nav a, button, .choice input, .slider input', (targets) =>
      targets
        .filter((target) => target.checkVisibility())
        .map((target) => Math.min(target.offsetWidth, target.offsetHeight)),
    );
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(44);
    for (let stop = 0; stop < 12; stop++) {
      await page.keyboard.press('Tab');
      expect(
        await page.$eval(':focus', (target) => getComputedStyle(target.closest('.slider') ?? target).outline),
      ).toContain('solid 3px');
    }
  });

  test.each([
    [844, 390],
    [390, 844],
  ])('shows the signal with its sliders at %i × %i', async (width, height) => {
    const { page } = await openDemo({ ...PAUSED, viewport: { width, height } });
    const [plot, lag] = await Promise.all(['#signal .plot', '#lag'].map((part) => page.locator(part).boundingBox()));
    expect(Math.max(lag.y + lag.height, plot.y + plot.height) - plot.y).toBeLessThan(height);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
});
