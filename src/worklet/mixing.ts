// Web Audio's rules for up-mixing and down-mixing.

const H = Math.SQRT1_2;

/**
 * Gains by input count and output count, with a row for each output channel. The layouts are mono, stereo (L R), quad
 * (L R SL SR) and 5.1 (L R C LFE SL SR). Every other pair of counts mixes as `'discrete'` does.
 */
// biome-ignore format: one matrix a line
const SPEAKERS: Record<number, Record<number, number[][]>> = {
  1: {
    2: [[1], [1]],
    4: [[1], [1], [0], [0]],
    6: [[0], [0], [1], [0], [0], [0]],
  },
  2: {
    1: [[0.5, 0.5]],
  },
  4: {
    1: [[0.25, 0.25, 0.25, 0.25]],
    2: [[0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5]],
    6: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
  },
  6: {
    1: [[H, H, 1, 0, 0.5, 0.5]],
    2: [[1, 0, H, 0, H, 0], [0, 1, H, 0, 0, H]],
    4: [[1, 0, H, 0, 0, 0], [0, 1, H, 0, 0, 0], [0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 1]],
  },
};

/** Adds `block`, which is channel `channel` of `count`, to the channels of `output` that it belongs in. */
export function mixInto(
  output: readonly Float32Array[],
  block: Float32Array,
  channel: number,
  count: number,
  interpretation: ChannelInterpretation,
): void {
  const gains = interpretation === 'speakers' ? SPEAKERS[count]?.[output.length] : undefined;
  for (let c = 0; c < output.length; c++) {
    const gain = gains ? gains[c][channel] : Number(c === channel);
    if (gain === 0) continue;
    const sum = output[c];
    for (let i = 0; i < block.length; i++) sum[i] += gain * block[i];
  }
}
