// Single Fourier sums, against the loop that one would write by hand.
import { filon, fourierCoefficient } from '../../dist/esm/index.js';
import { tabulate } from '../../test/support/signals.js';

const BACKENDS = ['wasm', 'js'];
const COUNT = 1_000_000;
const HARMONIC = 12_345;
const OMEGA = 777.7;

/** ∫ eˣ·cos(ωx) dx from 0 to 1. */
const exactIntegral = (omega) => (Math.E * (Math.cos(omega) + omega * Math.sin(omega)) - 1) / (1 + omega ** 2);

function contenders() {
  const wave = tabulate(COUNT, (j) => 3 * Math.cos((2 * Math.PI * ((HARMONIC * j) % COUNT)) / COUNT) + 1);
  const coefficient = { items: COUNT, error: ({ a, b }) => Math.hypot(a - 3, b), tolerance: 1e-10 };
  const byHand = () => {
    let a = 0;
    let b = 0;
    for (let j = 0; j < COUNT; j++) {
      const angle = (2 * Math.PI * HARMONIC * j) / COUNT;
      a += wave[j] * Math.cos(angle);
      b += wave[j] * Math.sin(angle);
    }
    return { a: (2 * a) / COUNT, b: (2 * b) / COUNT };
  };

  const curve = tabulate(COUNT + 1, (j) => Math.exp(j / COUNT));
  const integral = { items: COUNT, error: ({ cos }) => Math.abs(cos - exactIntegral(OMEGA)), tolerance: 1e-13 };
  return [
    ...BACKENDS.flatMap((backend) => [
      {
        name: `${backend} fourierCoefficient`,
        run: () => fourierCoefficient(wave, HARMONIC, { backend }),
        ...coefficient,
      },
      { name: `${backend} filon`, run: () => filon(curve, { from: 0, to: 1, omega: OMEGA, backend }), ...integral },
    ]),
    { name: 'a loop with Math.cos and Math.sin', run: byHand, ...coefficient },
  ];
}

function manyFrequencies() {
  const y = tabulate(10_001, (j) => Math.exp(j / 10_000));
  const omega = tabulate(1000, (i) => 3.3 * i);
  const error = (cos) => Math.max(...omega.map((each, i) => Math.abs(cos[i] - exactIntegral(each))));
  const shared = { items: omega.length, error, tolerance: 1e-13 };
  return [
    { name: 'together', run: () => filon(y, { from: 0, to: 1, omega }).cos, ...shared },
    { name: 'one by one', run: () => omega.map((each) => filon(y, { from: 0, to: 1, omega: each }).cos), ...shared },
  ];
}

export const groups = [
  {
    name: 'Filon, 1,000 ω on 10,001 samples',
    quick: true,
    contenders: manyFrequencies,
    ratios: [{ label: 'Filon, many ω together over one by one', pairs: [['one by one', 'together']], atLeast: 3 }],
  },
  {
    name: 'Direct DFT and Filon, 10⁶ samples',
    quick: true,
    contenders,
    ratios: [
      { label: 'direct DFT, wasm over js', pairs: [['js fourierCoefficient', 'wasm fourierCoefficient']] },
      { label: 'Filon, wasm over js', pairs: [['js filon', 'wasm filon']] },
      {
        label: 'direct DFT over a loop with trigonometry',
        pairs: [['a loop with Math.cos and Math.sin', 'wasm fourierCoefficient']],
      },
    ],
  },
];
