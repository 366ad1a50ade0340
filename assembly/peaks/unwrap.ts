// Unwraps `count` doubles in place: each finite sample gains the whole periods that bring it within half a period of
// the finite sample before it. Periods are counted, not summed, so rounding does not build up along the signal.
//
// `state` holds two doubles that carry over between calls: the last finite sample as it came (NaN at first), and the
// periods added to it. The third is the period. Cost: a comparison and an addition for each sample that does not wrap.

export function unwrap(samples: usize, count: i32, state: usize): void {
  const period = load<f64>(state, 16);
  const half = period / 2;
  let previous = load<f64>(state);
  let turns = load<f64>(state, 8);
  let offset = turns * period;
  for (const end = samples + (usize(count) << 3); samples < end; samples += 8) {
    const sample = load<f64>(samples);
    const change = sample - previous;
    if (!(abs(change) <= half)) {
      if (!Number.isFinite(sample)) continue;
      if (Number.isFinite(change)) turns -= copysign(ceil(abs(change) / period - 0.5), change);
      offset = turns * period;
    }
    previous = sample;
    store<f64>(samples, sample + offset);
  }
  store<f64>(state, previous);
  store<f64>(state, turns, 8);
}
