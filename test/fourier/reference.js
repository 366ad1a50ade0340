// Slow references, straight from the definitions.

/** A running sum that keeps what rounding loses. */
export class Sum {
  total = 0;
  lost = 0;

  add(term) {
    const next = this.total + term;
    this.lost += Math.abs(this.total) > Math.abs(term) ? this.total - next + term : term - next + this.total;
    this.total = next;
  }

  get value() {
    return this.total + this.lost;
  }
}

/** cos and sin of 2πj/n for j < n, from angles of at most a quarter turn. */
function circle(n) {
  const cos = new Float64Array(n);
  const sin = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    const halves = Math.round((2 * j) / n);
    const angle = (Math.PI * (2 * j - halves * n)) / n;
    cos[j] = halves === 1 ? -Math.cos(angle) : Math.cos(angle);
    sin[j] = halves === 1 ? -Math.sin(angle) : Math.sin(angle);
  }
  return { cos, sin };
}

/** The chosen `bins` of Σ z[j]·exp(sign·2πi·jk/n), by default all of them. */
export function dft({ re, im }, bins = Array.from(re, (_, k) => k), sign = -1) {
  const n = re.length;
  const { cos, sin } = circle(n);
  const result = { re: [], im: [] };
  for (const k of bins) {
    const [x, y] = [new Sum(), new Sum()];
    for (let j = 0, at = 0; j < n; j++, at = (at + k) % n) {
      const imaginary = im ? im[j] : 0;
      x.add(re[j] * cos[at] - sign * imaginary * sin[at]);
      y.add(imaginary * cos[at] + sign * re[j] * sin[at]);
    }
    result.re.push(x.value);
    result.im.push(y.value);
  }
  return result;
}

/** The transform of a grid: `dft` of each row, then of each of the chosen `columns`. */
export function dft2({ re, im, shape: [rows, size] }, columns = Array.from({ length: size }, (_, k) => k)) {
  const cut = (part, row) => part?.slice(row * size, (row + 1) * size);
  const lines = Array.from({ length: rows }, (_, row) => dft({ re: cut(re, row), im: cut(im, row) }, columns));
  const done = columns.map((_, c) => dft({ re: lines.map((line) => line.re[c]), im: lines.map((line) => line.im[c]) }));
  const join = (part) => lines.flatMap((_, row) => done.map((column) => column[part][row]));
  return { re: join('re'), im: join('im') };
}

/** `dft` of every line along each of `axes`. With `halved`, the last of them keeps only the bins of real values. */
export function dftAlong(z, axes, halved = false) {
  let { re, im, shape } = z;
  for (const [i, axis] of axes.toReversed().entries()) {
    const size = shape.at(axis);
    const stride = shape.slice(axis).reduce((a, b) => a * b) / size;
    const bins = Array.from({ length: halved && i === 0 ? (size >> 1) + 1 : size }, (_, k) => k);
    const next = { re: [], im: [], shape: shape.with(axis, bins.length) };
    for (let line = 0; line < re.length / size; line++) {
      const [slab, q] = [Math.floor(line / stride), line % stride];
      const cut = (part) => part && Array.from({ length: size }, (_, j) => part[(slab * size + j) * stride + q]);
      const done = dft({ re: cut(re), im: cut(im) }, bins);
      for (const k of bins)
        for (const part of ['re', 'im']) next[part][(slab * bins.length + k) * stride + q] = done[part][k];
    }
    ({ re, im, shape } = next);
  }
  return { re, im, shape };
}

/** The spectrum of each segment, the time of its middle, and Welch's average. Every option must be given. */
export function periodograms(y, { segment, size, overlap, taper, detrend, scale, sampleRate }) {
  const total = (values) => values.reduce((a, b) => a + b, 0);
  const bins = Array.from({ length: (size >> 1) + 1 }, (_, k) => k);
  const t = Array.from({ length: segment }, (_, j) => j - (segment - 1) / 2);
  const [squares, time] = [[], []];
  for (let first = 0; first + segment <= y.length; first += segment - Math.floor(segment * overlap)) {
    const piece = Array.from(y.slice(first, first + segment));
    const mean = detrend === 'none' ? 0 : total(piece) / segment;
    const slope =
      detrend === 'linear' && segment > 1 ? total(piece.map((x, j) => x * t[j])) / total(t.map((x) => x * x)) : 0;
    const padded = Array.from({ length: size }, (_, j) =>
      j < segment ? (piece[j] - mean - slope * t[j]) * taper[j] : 0,
    );
    const { re, im } = dft({ re: padded }, bins);
    squares.push(bins.map((k) => re[k] ** 2 + im[k] ** 2));
    time.push((first + segment / 2) / sampleRate);
  }
  const scaled = (square, k) => {
    const sides = k === 0 || 2 * k === size ? 1 : 2;
    if (scale === 'amplitude') return (sides * Math.sqrt(square)) / total(taper);
    return (sides * square) / (scale === 'power' ? total(taper) ** 2 : sampleRate * total(taper.map((w) => w * w)));
  };
  const average = bins.map((k) => scaled(total(squares.map((row) => row[k])) / squares.length, k));
  return { rows: squares.map((row) => row.map(scaled)), average, time };
}

/** Some bins below `count`: both ends, and others spread between them. */
export const someBins = (count, wanted = 12) => [
  ...new Set([
    0,
    count - 1,
    ...Array.from({ length: wanted - 2 }, (_, i) => Math.floor(((i * 0.618034 + 0.01) % 1) * count)),
  ]),
];

/** The values of a complex result at `bins`. */
export const pick = ({ re, im }, bins) => ({ re: bins.map((k) => re[k]), im: bins.map((k) => im[k]) });

/** The RMS of the differences over the RMS of `expected`. Either may lack `im`. */
export function relativeError(actual, expected) {
  if (actual.re.length !== expected.re.length) return Number.NaN;
  let error = 0;
  let energy = 0;
  for (let k = 0; k < expected.re.length; k++) {
    error += (actual.re[k] - expected.re[k]) ** 2 + ((actual.im?.[k] ?? 0) - (expected.im?.[k] ?? 0)) ** 2;
    energy += expected.re[k] ** 2 + (expected.im?.[k] ?? 0) ** 2;
  }
  return Math.sqrt(error / energy);
}
