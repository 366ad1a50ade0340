import { brief, find, write } from './dom.js';
import type { Fit } from './fit.js';

const DEGREES = ['constant', 'linear', 'quadratic', 'cubic', 'quartic', 'quintic', 'sextic', 'septic', 'octic'];

const UNITS = ['per second', 'per second²', 'per second³'];

const input = (id: string) => find<HTMLInputElement>(`#${id}`);

/** The fit that the controls ask for. The lag slider runs from trailing to centred, whatever the window. */
export function readFit(): Fit {
  const window = input('window').valueAsNumber;
  return {
    adaptive: input('adaptive').checked,
    derivative: Number(find<HTMLInputElement>('#order :checked').value),
    options: {
      window,
      degree: Math.min(input('degree').valueAsNumber, window - 1),
      lag: Math.round(((window - 1) / 2) * (input('lag').valueAsNumber / 100)),
      taper: input('henderson').checked ? 'henderson' : 'none',
      backend: input('wasm').checked ? 'wasm' : 'js',
    },
  };
}

/** Fills a slider's track up to its thumb, and says what its value means, to the eye and to a screen reader. */
function showSlider(id: string, text: string): void {
  const slider = input(id);
  const share = (slider.valueAsNumber - +slider.min) / (+slider.max - +slider.min);
  slider.style.setProperty('--share', `${100 * share}%`);
  slider.ariaValueText = text;
  write(`#${id}-text`, text);
}

export function showJitter(): void {
  showSlider('jitter', `${input('jitter').value} px`);
}

export function showFit({ adaptive, derivative, options: { window, degree, lag } }: Fit, sampleRate: number): void {
  const duration = (samples: number) => `${samples} samples · ${brief((1000 * samples) / sampleRate)} ms`;
  const texts = {
    window: duration(window),
    degree: `${degree} · ${DEGREES[degree]}`,
    lag: lag === 0 ? 'none · trailing' : duration(lag),
  };
  for (const [id, text] of Object.entries(texts)) showSlider(id, adaptive ? 'automatic' : text);
  find<HTMLFieldSetElement>('#fixed-options').disabled = adaptive;
  find('#signal .key.fit').hidden = adaptive;
  const vanishes = !adaptive && degree < derivative;
  write('#derivative .key', vanishes ? `0 below degree ${derivative}` : UNITS[derivative - 1]);
}
