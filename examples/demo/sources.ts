import { HISTORY } from './scope.js';
import tapUrl from './tap.ts?worker&url';

/** An evenly spaced live signal. */
export interface Source {
  readonly sampleRate: number;
  readonly hint: string;
  /** The samples since the last call, or the newest of them. */
  read(): Float64Array;
  stop(): void;
}

const CLOCK_RATE = 250;

/** Reads `valueAt(seconds)` at the clock's rate. The first read gives a full history. */
function clocked(valueAt: (seconds: number) => number): Source['read'] {
  let last = Number.NEGATIVE_INFINITY;
  return () => {
    const now = Math.floor((performance.now() / 1000) * CLOCK_RATE);
    const length = Math.min(now - last, HISTORY);
    last = now;
    return Float64Array.from({ length }, (_, i) => valueAt((now - length + i) / CLOCK_RATE));
  };
}

export const gaussian = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

export function generated(): Source {
  const wave = (hertz: number, t: number) => Math.sin(2 * Math.PI * hertz * t);
  const peaks = (period: number, width: number, t: number) => Math.exp(-((wave(0.5 / period, t) / width) ** 2));
  const clean = (t: number) => 0.4 * wave(0.31, t) + 1.1 * peaks(1.9, 0.17, t) - 0.7 * peaks(2.9, 0.13, t + 0.8);
  const warble = (t: number) => Math.sin(2 * Math.PI * 90 * t + 40 * wave(0.5, t));
  return {
    sampleRate: CLOCK_RATE,
    hint: 'Peaks on a slow wave, under noise, 50 Hz hum and a warble.',
    read: clocked((t) => clean(t) + 0.1 * wave(50, t) + 0.12 * warble(t) + 0.07 * gaussian()),
    stop() {},
  };
}

/** Calls `onEnd` if the device is unplugged or its permission is withdrawn. */
export async function microphone(onEnd: () => void): Promise<Source> {
  if (!isSecureContext) throw new Error('the page must be on localhost or HTTPS');
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const stream = await navigator.mediaDevices.getUserMedia({ audio });
  for (const track of stream.getTracks()) track.addEventListener('ended', onEnd);
  const context = new AudioContext();
  const stop = () => {
    for (const track of stream.getTracks()) track.stop();
    void context.close();
  };
  const waiting: number[] = [];
  try {
    await context.audioWorklet.addModule(tapUrl);
    const tap = new AudioWorkletNode(context, 'tap', { numberOfOutputs: 0 });
    tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => {
      waiting.push(...data);
      waiting.splice(0, waiting.length - context.sampleRate / 4);
    };
    context.createMediaStreamSource(stream).connect(tap);
  } catch (error) {
    stop();
    throw error;
  }
  return {
    sampleRate: context.sampleRate,
    hint: 'Hum or whistle. The sound stays in this page.',
    read: () => Float64Array.from(waiting.splice(0)),
    stop,
  };
}
