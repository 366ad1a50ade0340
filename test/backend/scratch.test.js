import { describe, expect, test } from 'vitest';
import { peaksEngines } from '../../src/backend/peaks.js';
import { Scratch } from '../../src/backend/scratch.js';
import { workspaceHeap } from '../../src/backend/workspace-heap.js';
import * as library from '../../src/index.js';
import { withGuards } from '../support/guards.js';

function stated(...sizes) {
  const scratch = new Scratch();
  return [scratch, ...sizes.map((bytes) => scratch.area(bytes))];
}

describe.each(['wasm', 'js'])('on %s', (backend) => {
  const heapOf = (workspace) => peaksEngines.borrow(backend, stated(8)[0], ({ heap }) => heap, workspace);

  test('areas lie in order, each on a cache line', () => {
    const [scratch, ...areas] = stated(1, 64, 0, 65, 8);
    const offsets = peaksEngines.borrow(backend, scratch, ({ heap }) => areas.map((area) => area.address - heap.start));
    expect([offsets, scratch.bytes]).toEqual([[0, 64, 128, 128, 256], 320]);
  });

  test('a job that begins inside another gets another heap, and one that throws gives its own back', () => {
    const workspace = workspaceHeap(library.createWorkspace(8).float64(1));
    for (const wanted of [undefined, workspace]) {
      const fail = ({ heap }) => {
        expect(heapOf(wanted) === heap).toBe(false);
        throw new Error('given up');
      };
      expect(() => peaksEngines.borrow(backend, stated(8)[0], fail, wanted)).toThrow('given up');
    }
    expect(heapOf(workspace) === workspace).toBe(true);
  });

  test('guards notice a write past an area', () => {
    const [scratch, area] = stated(8, 8);
    const overrun = ({ heap }) => heap.f64.fill(0, area.address / 8, area.address / 8 + 2);
    expect(() => withGuards(() => peaksEngines.borrow(backend, scratch, overrun))).toThrow('wrote past');
  });

  const y = Array.from({ length: 256 }, (_, i) => 3 * Math.sin(i * i));
  const other = Float64Array.from(y, (_, i) => 1000 + i);
  const calls = {
    spectrum: (y) => library.spectrum(y, { segment: 64, backend }),
    spectrogram: (y) => library.spectrogram(y, { segment: 64, backend }),
    fft: (y) => library.fft({ re: y, im: y }, { backend }),
    rfft: (y) => library.rfft(y, { backend }),
    irfft: (y) => library.irfft({ re: y, im: y }, { backend }),
    fft2: (y) => library.fft2({ re: y, im: y, shape: [16, 16] }, { backend }),
    fourierSeries: (y) => library.fourierSeries(y, { backend }),
    despike: (y) => library.despike(y, { window: 5, backend }),
    unwrap: (y) => library.unwrap(y, { backend }),
    findPeaks: (y) => library.findPeaks(y, { backend }),
  };

  test.each(Object.keys(calls))('%s is right on an array whose getter calls the library', (name) => {
    const get = () => {
      for (const call of Object.values(calls)) call(other);
      return y[100];
    };
    const meddling = Object.defineProperty([...y], 100, { get });
    expect(JSON.stringify(calls[name](meddling))).toBe(JSON.stringify(calls[name](y)));
  });
});
