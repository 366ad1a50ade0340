import { expect, test } from 'vitest';
import { Check } from '../../src/core/check.js';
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
