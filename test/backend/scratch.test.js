import { describe, expect, test } from 'vitest';
import { Heap } from '../../src/backend/heap.js';
import { peaksEngines } from '../../src/backend/peaks.js';
import { Scratch } from '../../src/backend/scratch.js';
import { workspaceHeap } from '../../src/backend/workspace-heap.js';
import * as library from '../../src/index.js';
import { withGuards } from '../support/guards.js';

function stated(...sizes) {
  const scratch = new Scratch();
  return [scratch, ...sizes.map((bytes) => scratch.area(bytes))];
}

test('a job does not resume where tables have since been put in the way of its scratch', () => {
  const heap = new Heap(new ArrayBuffer(2 ** 16));
  heap.reserve(0);
  heap.keep(2 ** 15);
  expect([heap.resume(2 ** 15, heap.generation), heap.resume(2 ** 14, heap.generation)]).toEqual([false, true]);
});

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

  test('a short transform that is repeated inside a job leaves that job its memory', () => {
    const transform = () => library.rfft([1, 2, 3, 4], { backend }).re;
    const [scratch, area] = stated(2 ** 14);
    transform();
    peaksEngines.borrow(backend, scratch, ({ heap }) => {
      const cells = heap.f64.subarray(area.address / 8, (area.address + area.bytes) / 8).fill(7);
      expect([...transform()]).toEqual([10, -2, -2]);
      expect(cells.every((cell) => cell === 7)).toBe(true);
    });
  });

  test('a short transform is right after another job has taken the room of its tables', () => {
    const ramp = Float64Array.from({ length: 64 }, (_, i) => i);
    const expected = library.rfft(ramp, { backend });
    peaksEngines.borrow(backend, stated(8)[0], ({ heap }) => {
      heap.makeRoom(heap.limit);
      heap.f64.fill(Number.NaN);
    });
    expect(library.rfft(ramp, { backend })).toEqual(expected);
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
