// The current fit as a program to take away.
import { find, write } from './dom.js';
import type { Fit } from './fit.js';

function program({ adaptive, derivative, options }: Fit, sampleRate: number): string {
  const { window, degree, lag, taper, backend } = options;
  const name = adaptive ? 'smoothAdaptive' : 'createSmoother';
  const fixed = `\n  window: ${window}, degree: ${degree}, lag: ${lag},\n  taper: '${taper}', backend: '${backend}',\n`;
  const call = (given: string) => (adaptive ? `${name}(y, ${given})` : `${name}(${given}).process(y)`);
  return `import { ${name} } from 'equispaced';

// Your samples go here.
const y = Array.from({ length: 1000 }, (_, i) =>
  Math.sin(i / 50) + 0.1 * (Math.random() - 0.5));

const fit = {${adaptive ? ` backend: '${backend}' ` : fixed}};
const rate = { ...fit, derivative: ${derivative}, step: 1 / ${sampleRate} };
console.log(${call('fit')});
console.log(${call('rate')});`;
}

export function showCode(fit: Fit, sampleRate: number): void {
  write('#code', program(fit, sampleRate));
  write('#copy', 'Copy');
}

find('#copy').addEventListener('click', async () => {
  try {
    await navigator.clipboard.writeText(find('#code').textContent);
    write('#copy', 'Copied');
  } catch {
    // A page on plain HTTP has no clipboard, but the visitor can still copy a selection.
    getSelection()?.selectAllChildren(find('#code'));
    write('#copy', 'Selected');
  }
});
