import { expect, vi } from 'vitest';
import { Engines } from '../../src/backend/engine.js';
import { Heap } from '../../src/backend/heap.js';
import { Scratch } from '../../src/backend/scratch.js';

const GUARD_BYTES = 64;
const GUARD = 0xa5;

/**
 * Runs `job` with every area of scratch filled with the byte `junk` (0xff reads as NaN, 0x7f as huge numbers) and
 * followed by a guard. It fails if a kernel writes on a guard.
 */
export function withGuards(job, junk = 0xff) {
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
  const spy = vi.spyOn(Engines.prototype, 'borrow').mockImplementation(guardedBorrow);
  // A job that resumed would pass the guards by.
  const resume = vi.spyOn(Heap.prototype, 'resume').mockReturnValue(false);
  try {
    return job();
  } finally {
    spy.mockRestore();
    resume.mockRestore();
  }
}
