import { expect, test } from 'vitest';
import { markerRows } from '../../../src/cli/input/markers.js';

const axisWith = (markers) => {
  const times = Array.from({ length: 40 }, (_, row) => row / 2);
  return Float64Array.from(times.toSpliced(20, 0, ...markers));
};

test.each([[[-1, -1]], [[-1, -2]], [[9999, 9999, 9999]]])('adjacent markers %j are all found', (markers) => {
  expect(markerRows(axisWith(markers))).toEqual(markers.map((_, i) => 20 + i));
});

test('an axis that starts over has no markers', () => {
  expect(markerRows(Float64Array.from({ length: 40 }, (_, row) => row % 20))).toEqual([]);
});
