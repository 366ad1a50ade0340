// Several series in one table, interleaved or one after another, with a column that tells them apart.

const MAX_SERIES = 256;

export interface Series {
  /** For each position on the shared axis, a row that has it. */
  rows: Uint32Array;
  /** Each series' label, and its row at each position, or −1. */
  members: { label: string; rows: Int32Array }[];
}

/** The series that `labelOf` names, if each runs one way without a repeat, and they share many of their positions. */
export function findSeries(x: Float64Array, labelOf: (row: number) => string): Series | undefined {
  const groups = new Map<string, number[]>();
  let sign = 0;
  for (let row = 0; row < x.length; row++) {
    const label = labelOf(row);
    const group = groups.get(label) ?? [];
    if (group.length === 0 && groups.set(label, group).size > MAX_SERIES) return undefined;
    if (group.length > 0) {
      const direction = Math.sign(x[row] - x[group[group.length - 1]]);
      sign ||= direction;
      if (direction === 0 || direction !== sign) return undefined;
    }
    group.push(row);
  }
  const positions = x
    .map((value) => sign * value)
    .sort()
    .filter((value, i, sorted) => i === 0 || value !== sorted[i - 1]);
  const cells = groups.size * positions.length;
  if (sign === 0 || positions.length > 0.75 * x.length || cells > 4 * x.length) return undefined;
  const shared = new Uint32Array(positions.length);
  const members = [...groups].map(([label, group]) => {
    const rows = new Int32Array(positions.length).fill(-1);
    let at = 0;
    for (const row of group) {
      while (positions[at] !== sign * x[row]) at++;
      shared[at] = rows[at] = row;
    }
    return { label, rows };
  });
  return { rows: shared, members };
}
