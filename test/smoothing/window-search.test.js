import { expect, test } from 'vitest';
import { Check } from '../../src/core/check.js';
import { chooseWindow } from '../../src/index.js';
import { Residuals } from '../../src/smoothing/statistics/residuals.js';
import { crossValidation } from '../../src/smoothing/statistics/value-criteria.js';
import { searchWindows } from '../../src/smoothing/statistics/window-search.js';
import { noise, uniform } from '../support/signals.js';

test('leaping over windows saves trials and never changes the choice, even beside a tone', () => {
  const random = uniform();
  const trials = [0, 0];
  for (let seed = 1; seed <= 40; seed++) {
    const [slow, quick, tone] = [1000 ** random(), 0.4 * 50 ** random(), seed % 2 ? random() ** 3 : 0];
    const y = noise(20_000, seed).map((error, i) => 3 * Math.sin(i / slow) + tone * Math.sin(i / quick) + error);
    const criterion = crossValidation(new Residuals(new Check('test'), y, 2, 'auto'), { degree: 2, derivative: 0 });
    const [leaping, stepping] = [criterion.overtakes, undefined].map((overtakes, way) => {
      const measure = (window) => {
        trials[way]++;
        return criterion.measure(window);
      };
      return searchWindows({ ...criterion, overtakes, measure }, 4, y.length);
    });
    expect(leaping).toEqual(stepping);
  }
  expect(trials[0]).toBeLessThan(0.95 * trials[1]);
});

test('between gaps, the window goes no further than the longest run, which must show some noise', () => {
  const inRuns = (run) => noise(2000).map((error, i) => (i % (run + 1) === run ? Number.NaN : error));
  for (const derivative of [0, 1]) {
    const { window } = chooseWindow(inRuns(40), { missing: 'split', derivative, correlation: 0.5 });
    expect(window).toBeGreaterThan(20);
    expect(window).toBeLessThanOrEqual(41);
  }
  expect(() => chooseWindow(inRuns(3), { missing: 'split' })).toThrow(/the longest has 3: pass missing: 'skip'/);
});
