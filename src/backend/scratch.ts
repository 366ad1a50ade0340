import { aligned } from './heap.js';

/** A part of a job's scratch. It holds junk when the job begins, and its address is good until the job ends. */
export interface Area {
  readonly bytes: number;
  address: number;
}

/** The working memory of a job, stated area by area before `Engines.borrow` finds it a heap. It may be used again. */
export class Scratch {
  readonly areas: Area[] = [];
  /** The bytes that the areas take in a heap. */
  bytes = 0;
  /** The bytes of tables that the heap must have room for as well. */
  tables = 0;

  area(bytes: number): Area {
    return this.add({ bytes, address: -1 });
  }

  /** Takes in an area that another scratch has stated. */
  add(area: Area): Area {
    this.areas.push(area);
    this.bytes += aligned(area.bytes);
    return area;
  }

  doubles(count: number): Area {
    return this.area(8 * count);
  }

  /** Lays the areas out in order from `start`. */
  place(start: number): void {
    const { areas } = this;
    for (let i = 0, address = start; i < areas.length; address += aligned(areas[i++].bytes)) areas[i].address = address;
  }
}
