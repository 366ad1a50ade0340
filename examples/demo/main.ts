import { activeBackend } from 'equispaced';
import { showCode } from './code.js';
import { readFit, showFit, showJitter } from './controls.js';
import './csv.js';
import { find, write } from './dom.js';
import { draw, drawSpectrogram } from './plots.js';
import { repeatPointer } from './pointer.js';
import { Scope } from './scope.js';
import { generated, microphone, type Source } from './sources.js';
import { ScrollingSpectrogram } from './spectrogram.js';
import { clearSpeed, race, showThroughput } from './speed.js';

const raceButton = find<HTMLButtonElement>('#race');
let source: Source | undefined;
let scope: Scope;
let spectrogram: ScrollingSpectrogram;
let paused = false;
let choices = 0;

function show(next: Scope): void {
  scope = next;
  showFit(scope.fit, scope.sampleRate);
  showCode(scope.fit, scope.sampleRate);
  clearSpeed();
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
  const fallBack = (reason: string) => {
    if (choice !== choices) return;
    choices++;
    find<HTMLInputElement>('[value="generated"]').checked = true;
    play(generated());
    write('#status', `${reason} This is the generated signal.`);
  };
  if (name === 'microphone')
    write('#status', 'Waiting for permission to use the microphone. This is still the generated signal.');
  try {
    const next = name === 'microphone' ? await microphone(() => fallBack('The microphone has stopped.')) : generated();
    if (choice !== choices) return next.stop();
    play(next);
    setPaused(false);
  } catch (error) {
    fallBack(`The microphone is unavailable: ${error instanceof Error ? error.message : error}.`);
  }
}

function animate(): void {
  if (source && !paused) advance(source.read());
  repeatPointer();
  requestAnimationFrame(animate);
}

if (activeBackend() === 'js') {
  find<HTMLInputElement>('#js').checked = true;
  find<HTMLInputElement>('#wasm').disabled = true;
  raceButton.disabled = true;
}

find('#source').addEventListener('change', ({ target }) => choose((target as HTMLInputElement).value));
for (const controls of ['#controls', '#order']) {
  find(controls).addEventListener('input', () => show(new Scope(readFit(), scope.sampleRate, scope.samples)));
}
find('#jitter').addEventListener('input', showJitter);
find('#pause').addEventListener('click', () => setPaused(!paused));
raceButton.addEventListener('click', async () => {
  raceButton.disabled = true;
  await race(scope.fit);
  raceButton.disabled = false;
});

showJitter();
play(generated());
setPaused(matchMedia('(prefers-reduced-motion: reduce)').matches);
animate();
setInterval(() => document.hidden || showThroughput(scope.fit), 700);
