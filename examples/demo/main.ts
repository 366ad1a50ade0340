import { activeBackend } from 'equispaced';
import { readFit, showFit } from './controls.js';
import './csv.js';
import { find, write } from './dom.js';
import { draw, drawSpectrogram } from './plots.js';
import { followPointer } from './pointer.js';
import { Scope } from './scope.js';
import { generated, microphone, type Source } from './sources.js';
import { ScrollingSpectrogram } from './spectrogram.js';
import { race, showThroughput } from './speed.js';

const SOURCES: Record<string, () => Source | Promise<Source>> = { generated, microphone };

const raceButton = find<HTMLButtonElement>('#race');
let source: Source | undefined;
let scope: Scope;
let spectrogram: ScrollingSpectrogram;
let paused = false;
let choices = 0;

function show(next: Scope): void {
  scope = next;
  showFit(scope.fit, scope.sampleRate);
  followPointer(scope.fit);
  draw(scope);
}

function advance(chunk: Float64Array): void {
  scope.take(chunk);
  spectrogram.take(chunk);
  draw(scope);
  drawSpectrogram(spectrogram);
}

function play(next: Source): void {
  source?.stop();
  source = next;
  write('#status', source.hint);
  spectrogram = new ScrollingSpectrogram(source.sampleRate);
  show(new Scope(readFit(), source.sampleRate));
  advance(source.read());
}

function setPaused(value: boolean): void {
  paused = value;
  write('#pause', paused ? 'Play' : 'Pause');
}

async function choose(name: string): Promise<void> {
  // The permission prompt can outlast the choice that raised it.
  const choice = ++choices;
  try {
    const next = await SOURCES[name]();
    if (choice !== choices) return next.stop();
    play(next);
    setPaused(false);
  } catch (error) {
    if (choice !== choices) return;
    find<HTMLInputElement>('[value="generated"]').checked = true;
    play(generated());
    write('#status', `The ${name} is unavailable: ${error instanceof Error ? error.message : error}.`);
  }
}

function animate(): void {
  if (source && !paused) advance(source.read());
  requestAnimationFrame(animate);
}

if (activeBackend() === 'js') {
  find<HTMLInputElement>('#js').checked = true;
  find<HTMLInputElement>('#wasm').disabled = true;
  raceButton.disabled = true;
  write('#verdict', 'WebAssembly SIMD is unavailable here.');
}

find('#source').addEventListener('change', ({ target }) => choose((target as HTMLInputElement).value));
find('#controls').addEventListener('input', () => show(new Scope(readFit(), scope.sampleRate, scope.samples)));
find('#pause').addEventListener('click', () => setPaused(!paused));
raceButton.addEventListener('click', async () => {
  raceButton.disabled = true;
  await race(scope.fit);
  raceButton.disabled = false;
});

play(generated());
setPaused(matchMedia('(prefers-reduced-motion: reduce)').matches);
animate();
setInterval(() => document.hidden || showThroughput(scope.fit), 700);
