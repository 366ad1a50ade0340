/** Every allocation starts on a cache line. */
const ALIGNMENT = 64;
/** Added to each job's scratch for alignment, and because a kernel may load a whole vector to use its first lane. */
const PADDING = 4096;

export const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

/** The size of the smallest heap that can run a job of so many bytes. */
export const capacityFor = (bytes: number): number => bytes + 2 * PADDING;

/**
 * The one allocator: it hands out the bytes from `start` to `limit` of a memory that kernels address.
 *
 *     start | scratch → …   … ← tables | limit
 *
 * The scratch holds junk, and is the job's that holds the heap. Tables outlive jobs, and are dropped all together when
 * room runs out. A heap never grows, so its views never detach.
 */
export class Heap {
  /** Views of the whole memory. An address is always in bytes. */
  readonly f64: Float64Array;
  readonly f32: Float32Array;
  readonly i32: Int32Array;
  /** What is known about the tables, under keys of their owners' choice. It is emptied with them. */
  readonly tables = new Map<unknown, unknown>();
  /** How often the tables have been dropped. */
  evictions = 0;
  /** The same count, but never reset. */
  generation = 0;
  /** Whether a job is running here. */
  held = false;
  private scratchEnd: number;
  private tablesStart: number;

  constructor(
    buffer: ArrayBufferLike,
    /** Absent where only JavaScript can address the buffer. */
    readonly memory?: WebAssembly.Memory,
    readonly start = 0,
    readonly limit = buffer.byteLength,
  ) {
    this.f64 = new Float64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.scratchEnd = start;
    this.tablesStart = limit;
  }

  /** Whether a job can begin here that needs so many bytes, of scratch and tables together. */
  holds(bytes: number): boolean {
    return !this.held && capacityFor(bytes) <= this.limit - this.start;
  }

  /** Makes room for a job's scratch. */
  reserve(scratch: number): void {
    this.scratchEnd = this.start + scratch + PADDING;
    this.makeRoom(0);
  }

  /**
   * Holds the heap for a job that has run here before, if it is free, the tables are still of that `generation`, and
   * none has been put in the way of the job's scratch. The job must clear `held` however it ends.
   */
  resume(scratch: number, generation: number): boolean {
    if (this.held || this.generation !== generation || this.start + scratch + PADDING > this.tablesStart) return false;
    this.held = true;
    return true;
  }

  /** Drops the tables unless new ones of so many bytes in all fit beside them. Call it before `keep`. */
  makeRoom(bytes: number): void {
    if (this.tablesStart - bytes - PADDING >= this.scratchEnd || this.tablesStart === this.limit) return;
    this.tables.clear();
    this.tablesStart = this.limit;
    this.evictions++;
    this.generation++;
  }

  /** The address of a new table. */
  keep(bytes: number): number {
    this.tablesStart -= aligned(bytes + 16);
    if (this.tablesStart < this.scratchEnd) throw new Error('a plan understated its tables: please report this call');
    return this.tablesStart;
  }
}
