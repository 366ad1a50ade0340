import { brief, find, write } from './dom.js';
import type { Fit } from './scope.js';

const DEGREES = ['constant', 'linear', 'quadratic', 'cubic', 'quartic', 'quintic', 'sextic', 'septic', 'octic'];

const input = (id: string) => find<HTMLInputElement>(`#${id}`);

/** The fit that the controls ask for. The lag slider runs from trailing to centred, whatever the window. */
export function readFit(): Fit {
  const window = input('window').valueAsNumber;
  return {
    window,
    degree: Math.min(input('degree').valueAsNumber, window - 1),
    lag: Math.round(((window - 1) / 2) * (input('lag').valueAsNumber / 100)),
    taper: input('henderson').checked ? 'henderson' : 'none',
    backend: input('wasm').checked ? 'wasm' : 'js',
  };
}

export function showFit({ window, degree, lag, taper, backend }: Fit, sampleRate: number): void {
  const duration = (samples: number) => `${samples} samples · ${brief((1000 * samples) / sampleRate)} ms`;
  for (const slider of ['window', 'degree', 'lag'].map(input)) {
    const share = (slider.valueAsNumber - +slider.min) / (+slider.max - +slider.min);
    slider.style.setProperty('--share', `${100 * share}%`);
  }
  write('#window-text', duration(window));
  write('#degree-text', `${degree} · ${DEGREES[degree]}`);
  write('#lag-text', lag === 0 ? 'none · trailing' : duration(lag));
  write(
    '#code',
    `createSmoother({\n  window: ${window}, degree: ${degree}, lag: ${lag},\n  taper: '${taper}',\n  backend: '${backend}',\n});`,
  );
}
