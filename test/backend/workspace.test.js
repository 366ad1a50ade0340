import { describe, expect, test, vi } from 'vitest';
import { createWorkspace, smooth, smoothAxis } from '../../src/index.js';
import { EvenFit } from '../../src/smoothing/even/even-fit.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { backends, noise, withGaps } from '../support/signals.js';

describe.each(backends)('a workspace on %s', (backend) => {
  test.each(['float64', 'float32'])('gives the results of ordinary %s arrays and touches nothing else', (type) => {
    const space = createWorkspace(12e5);
    const [before, y, between, out, after] = [3, 70_002, 1, 70_002, 3].map((length) => space[type](length).fill(7));
    const signal = y.constructor.from(withGaps(noise(y.length), 1e-4));
    // The last window needs more scratch space than this workspace has.
    for (const window of [5, 101, 5001, 190_001]) {
      for (const missing of ['propagate', 'skip']) {
        const options = { window, missing, edges: window > y.length ? 'mirror' : 'fit', backend };
        const expected = smooth(signal, options);
        y.set(signal);
        expectClose(smooth(y, { ...options, out }), expected, 0);
        expectClose(y, signal, 0);
        expectClose(smooth(y, { ...options, out: y }), expected, 0);
      }
    }
    y.set(signal);
    const along = (data, extra) =>
      smoothAxis({ data, shape: [23_334, 3] }, { axis: 0, window: 51, backend, ...extra }).data;
    expectClose(along(y, { out }), along(signal), 0);
    expect([...before, ...between, ...after]).toEqual([7, 7, 7, 7, 7, 7, 7]);
  });

  test("runs the kernels on the caller's own views", () => {
    const space = createWorkspace(1600);
    const [y, out] = [space.float64(100), space.float64(100)];
    const filter = vi.spyOn(EvenFit.prototype, 'filter');
    smooth(y, { window: 5, edges: 'valid', out: out.subarray(4), backend });
    expect(filter.mock.contexts[0].engine.heap.f64.buffer).toBe(y.buffer);
    expect(filter.mock.calls[0].slice(0, 2)).toEqual([0, 832]);
    filter.mockRestore();
  });
});

test('a workspace holds exactly its bytes', () => {
  const space = createWorkspace(20);
  expect(space.float64(2)).toEqual(new Float64Array(2));
  expectRefusal(() => space.float64(1), RangeError, '8 bytes', '4 of 20');
  expect(space.float32(1).length).toBe(1);
  expectRefusal(() => space.float32(-1), RangeError, 'length');
  expectRefusal(() => createWorkspace(2 ** 33), RangeError, 'bytes');
  expectRefusal(() => createWorkspace('1'), TypeError, 'bytes');
});

test('a workspace reserves little beyond its bytes', () => {
  expect(createWorkspace(64e6).float64(1).buffer.byteLength).toBeLessThan(73e6);
  expect(createWorkspace(8).float64(1).buffer.byteLength).toBeLessThan(12e5);
});
