// Compact, growing storage for what is kept of each row: ten million rows must not become ten million objects.
import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** A column of numbers. Rows that were never set are NaN. */
export class NumberStore {
  private values = new Float64Array(0);
  private length = 0;

  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** Rows are set in rising order. */
  set(row: number, value: number): void {
    if (row >= this.values.length) {
      // The system backs a page only when it is written, so spare room is free, and growing seldom saves copies.
      const grown = new Float64Array(Math.max(64, (row < 1 << 22 ? 8 : 2) * row));
      grown.set(this.values.subarray(0, this.length));
      this.values = grown;
    }
    while (this.length < row) this.values[this.length++] = Number.NaN;
    this.values[this.length++] = value;
  }

  take(rows: number): Float64Array {
    if (this.length < rows) this.set(rows - 1, Number.NaN);
    return this.values.subarray(0, rows);
  }
}

const BLOCK = 4096;

/** A column of text in compressed blocks, which shrinks an axis several times over. Reading rows in order unpacks each block once. */
export class TextStore {
  private readonly packed: Buffer[] = [];
  private filling: string[] = [];
  private unpacked = { block: -1, cells: [''] };

  /** The text has no NUL. */
  push(text: string): void {
    if (this.filling.push(text) < BLOCK) return;
    // The copy lets go of the larger buffer that zlib wrote into.
    this.packed.push(Buffer.from(deflateRawSync(this.filling.join('\0'), { level: 1 })));
    this.filling = [];
  }

  at(row: number): string {
    const block = Math.floor(row / BLOCK);
    if (block === this.packed.length) return this.filling[row % BLOCK];
    if (block !== this.unpacked.block) {
      this.unpacked = { block, cells: inflateRawSync(this.packed[block]).toString().split('\0') };
    }
    return this.unpacked.cells[row % BLOCK];
  }
}

/** The line of each row, kept only where it breaks the rhythm of the rows before it. */
export class LineStore {
  length = 0;
  private readonly runs: { row: number; line: number; stride: number }[] = [];

  push(line: number): void {
    const row = this.length++;
    const run = this.runs[this.runs.length - 1];
    if (run?.row === row - 1) run.stride = line - run.line;
    else if (!run || line !== run.line + run.stride * (row - run.row)) this.runs.push({ row, line, stride: 1 });
  }

  at(row: number): number {
    const run = this.runs.findLast((each) => each.row <= row) ?? this.runs[0];
    return run.line + run.stride * (row - run.row);
  }
}
