import { expect, vi } from 'vitest';
import { Engines } from '../../src/backend/engine.js';
import { Heap } from '../../src/backend/heap.js';
import { Scratch } from '../../src/backend/scratch.js';

const GUARD_BYTES = 64;
const GUARD = 0xa5;
/** Room for the guards of one job. */
const ROOM = 2 ** 13;

/**
 * Runs `job` with every allocation of scratch filled with the byte `junk` (0xff reads as NaN, 0x7f as huge numbers) and
 * followed by a guard. It fails if a kernel writes on a guard, or a plan allocates more than it stated.
 */
export function withGuards(job, junk = 0xff) {
  const { allocate, reserve } = Heap.prototype;
  const states = new Map();
  const release = (heap, top) => {
    const { guards } = states.get(heap) ?? { guards: [] };
    while (guards.length > 0 && guards.at(-1).address >= top) {
      const { guard, bytes } = guards.pop();
      if (guard.some((byte) => byte !== GUARD)) expect.fail(`a kernel wrote past an allocation of ${bytes} bytes`);
    }
  };
  const widened = (method, at) => {
    const original = Engines.prototype[method];
    return vi.spyOn(Engines.prototype, method).mockImplementation(function (...rest) {
      return original.apply(this, rest.with(at, rest[at] + ROOM));
    });
  };
  const { borrow } = Engines.prototype;
  function guardedBorrow(backend, scratch, work, workspace) {
    const wider = Object.assign(new Scratch(), { tables: scratch.tables });
    for (const { bytes } of scratch.areas) wider.area(bytes + GUARD_BYTES);
    const guardedWork = (engine) => {
      const guards = scratch.areas.map((area, i) => {
        area.address = wider.areas[i].address;
        const bytes = new Uint8Array(engine.heap.f64.buffer, area.address, area.bytes + GUARD_BYTES);
        return bytes.fill(junk).subarray(area.bytes).fill(GUARD);
      });
      const result = work(engine);
      const broken = guards.findIndex((guard) => guard.some((byte) => byte !== GUARD));
      if (broken >= 0) expect.fail(`a kernel wrote past area ${broken}, of ${scratch.areas[broken].bytes} bytes`);
      return result;
    };
    return borrow.call(this, backend, wider, guardedWork, workspace);
  }
  const spies = [
    vi.spyOn(Engines.prototype, 'borrow').mockImplementation(guardedBorrow),
    widened('reserve', 1),
    widened('reserveIn', 2),
    vi.spyOn(Heap.prototype, 'reserve').mockImplementation(function (scratch) {
      release(this, 0);
      states.set(this, { guards: [], stated: scratch - ROOM });
      reserve.call(this, scratch);
    }),
    vi.spyOn(Heap.prototype, 'allocate').mockImplementation(function (bytes) {
      release(this, this.top);
      const { guards, stated } = states.get(this);
      const address = allocate.call(this, bytes + GUARD_BYTES);
      new Uint8Array(this.f64.buffer, address, bytes).fill(junk);
      guards.push({ address, bytes, guard: new Uint8Array(this.f64.buffer, address + bytes, GUARD_BYTES).fill(GUARD) });
      expect(guards.reduce((total, each) => total + each.bytes, 0)).toBeLessThanOrEqual(stated);
      return address;
    }),
  ];
  try {
    const result = job();
    for (const heap of states.keys()) release(heap, 0);
    return result;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
