import { activeBackend } from 'equispaced';
import { brief, find, write } from './dom.js';
import { type Fit, smoothWith } from './fit.js';

const BACKENDS = ['wasm', 'js'] as const;
const ROUNDS = 12;

const recording = Float64Array.from({ length: 2 ** 16 }, Math.random);
const out = new Float64Array(recording.length);

/** Millions of samples a second with `fit`, over about `milliseconds`. */
function measure(fit: Fit, milliseconds: number, backend = fit.options.backend): number {
  // The first call makes the plan.
  smoothWith(fit, recording, backend, out);
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    smoothWith(fit, recording, backend, out);
    const elapsed = performance.now() - start;
    if (elapsed >= milliseconds) return (calls * recording.length) / elapsed / 1000;
  }
}

let recent: { fit: Fit; rate: number }[] = [];

/** Updates the read-out, in less time than a frame. So short a timing is easily spoilt, so the best of five counts. */
export function showThroughput(fit: Fit): void {
  recent = [...recent.filter((timing) => timing.fit === fit).slice(-4), { fit, rate: measure(fit, 5) }];
  write('#throughput', brief(Math.max(...recent.map(({ rate }) => rate))));
}

function showLane(backend: string, share: number, text: string): void {
  find(`#${backend}-bar`).style.setProperty('--share', `${100 * share}%`);
  write(`#${backend}-rate`, text);
}

let racing: Fit | undefined;

/** Wipes the figures, which were another fit's, and calls off its race. */
export function clearSpeed(): void {
  racing = undefined;
  for (const backend of BACKENDS) showLane(backend, 0, '–');
  write('#throughput', '…');
  write(
    '#verdict',
    activeBackend() === 'js' ? 'WebAssembly SIMD is unavailable here.' : 'This fit, in bulk, in this browser.',
  );
}

/** Times the backends in turn, and shows each one's best round. */
export async function race(fit: Fit): Promise<void> {
  racing = fit;
  write('#verdict', 'Racing…');
  const best = { wasm: 0, js: 0 };
  for (let round = 1; round <= ROUNDS; round++) {
    for (const backend of BACKENDS) {
      await new Promise((resolve) => setTimeout(resolve, 30));
      if (racing !== fit) return;
      best[backend] = Math.max(best[backend], measure(fit, 25, backend));
    }
    for (const backend of BACKENDS) {
      const share = (best[backend] / Math.max(best.wasm, best.js)) * (round / ROUNDS);
      showLane(backend, share, `${brief(best[backend])} M/s`);
    }
  }
  const [wasm, js] = BACKENDS.map((backend) => smoothWith(fit, recording, backend));
  const difference = wasm.reduce((most, value, i) => Math.max(most, Math.abs(value - js[i])), 0);
  const [winner, ratio] = best.wasm >= best.js ? ['WASM', best.wasm / best.js] : ['JS', best.js / best.wasm];
  const agreement =
    difference === 0 ? 'Same results.' : `Results within ${difference.toExponential(0).replace('-', '−')}.`;
  write('#verdict', `${winner} is ${ratio.toFixed(1)}× as fast. ${agreement}`);
}
