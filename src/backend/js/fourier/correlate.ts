// Fourier sums for two angles at once, in the layouts of assembly/fourier/correlate.ts. Arrays are indices into `m`.

export function fold(m: Float64Array, samples: number, blocks: number, block: number, to: number): void {
  for (let i = 0, at = to; i < blocks; i++) {
    const middle = samples + i * block + (block >> 1);
    for (let after = middle, before = middle - 2; after < middle + (block >> 1); after += 2, before -= 2, at += 4) {
      m[at] = m[after] + m[before];
      m[at + 1] = m[after + 1] + m[before + 1];
      m[at + 2] = m[after] - m[before];
      m[at + 3] = m[after + 1] - m[before + 1];
    }
  }
}

/** Writes the complex value at `from` times that at `by`. An imaginary part lies one vector after its real part. */
function turn(m: Float64Array, from: number, by: number, to: number): void {
  const x = m[from];
  const y = m[from + 2];
  m[to] = x * m[by] - y * m[by + 2];
  m[to + 2] = x * m[by + 2] + y * m[by];
}

/** The sums of one angle, whose lane the addresses of its phasors and sums include. */
export function correlateLane(
  m: Float64Array,
  folded: number,
  blocks: number,
  block: number,
  phasors: number,
  table: number,
  sums: number,
): void {
  let phasor = phasors + 4;
  m[table] = m[phasors];
  m[table + 2] = m[phasors + 2];
  for (let filled = 4; filled < block; filled *= 2, phasor += 4) {
    for (let at = table; at < table + filled; at += 4) turn(m, at, phasor, at + filled);
  }

  const end = sums + blocks * 8;
  for (let to = sums, from = folded; to < end; to += 8) {
    let evenRe = 0;
    let oddRe = 0;
    let evenIm = 0;
    let oddIm = 0;
    for (let entry = table; entry < table + block; entry += 8, from += 8) {
      evenRe += m[from] * m[entry] + m[from + 4] * m[entry + 4];
      oddRe += m[from + 1] * m[entry] + m[from + 5] * m[entry + 4];
      evenIm += m[from + 2] * m[entry + 2] + m[from + 6] * m[entry + 6];
      oddIm += m[from + 3] * m[entry + 2] + m[from + 7] * m[entry + 6];
    }
    m[to] = evenRe;
    m[to + 2] = evenIm;
    m[to + 4] = oddRe;
    m[to + 6] = oddIm;
  }

  phasor += 4;
  for (let apart = 8; apart < blocks * 8; apart *= 2, phasor += 4) {
    for (let to = sums; to + apart < end; to += 2 * apart) {
      turn(m, to + apart, phasor, to + apart);
      turn(m, to + apart + 4, phasor, to + apart + 4);
      for (let at = to; at < to + 8; at += 2) m[at] += m[at + apart];
    }
  }
}
