// The pad: turns pointer events into strokes, and draws the latest.
import { readFit } from './controls.js';
import { brief, colour, find, write } from './dom.js';
import { Stroke } from './stroke.js';

/** Seconds by which an event may come late. Longer silence means that the pointer is at rest. */
const LATE = 0.06;
/** Seconds between the frames that stand in for a pointer at rest. */
const FRAME = 0.015;
/** Seconds of rest that end a stroke. */
const REST = 1;
/** The velocity is drawn as the way that the pointer would go in this many seconds. */
const AHEAD = 0.1;

const pad = find<HTMLCanvasElement>('#pointer canvas');
const jitter = find<HTMLInputElement>('#jitter');
const [rawColour, fixedColour, adaptiveColour, velocityColour] = ['raw', 'fit', 'smoothed', 'slope'].map((name) =>
  colour(name),
);

let shown: Stroke | undefined;
/** The stroke under way, and its latest event. */
let live: { stroke: Stroke; pointerId: number; position: number[]; time: number } | undefined;

function draw(): void {
  pad.width = pad.clientWidth * devicePixelRatio;
  pad.height = pad.clientHeight * devicePixelRatio;
  if (!shown) return;
  const { trail, velocity } = shown;
  const context = pad.getContext('2d') as CanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineWidth = 2.5;
  context.lineCap = context.lineJoin = 'round';
  const line = (style: string, points: Float64Array[]) => {
    context.strokeStyle = style;
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.stroke();
  };
  const path = (filter: 'fixed' | 'adaptive') => trail.map((frame) => frame[filter]);
  context.fillStyle = rawColour();
  for (const { raw } of trail) context.fillRect(raw[0] - 1.5, raw[1] - 1.5, 3, 3);
  line(fixedColour(), path('fixed'));
  line(adaptiveColour(), path('adaptive'));
  const head = trail[trail.length - 1].adaptive;
  if (live) line(velocityColour(), [head, head.map((value, axis) => value + AHEAD * velocity[axis])]);
  write('#pointer-speed', brief(live ? Math.round(Math.hypot(...velocity)) : 0));
}

function end(): void {
  live = undefined;
  draw();
}

function follow(event: PointerEvent): void {
  const { isPrimary, pointerId } = event;
  if (!isPrimary) return;
  const stroke = live?.pointerId === pointerId ? live.stroke : new Stroke(jitter.valueAsNumber, readFit().options);
  const box = pad.getBoundingClientRect();
  // A browser gathers the moves of one frame into one event.
  const moves = event.getCoalescedEvents?.() ?? [];
  for (const { clientX, clientY, timeStamp } of moves.length > 0 ? moves : [event]) {
    live = { stroke, pointerId, position: [clientX - box.left, clientY - box.top], time: timeStamp / 1000 };
    stroke.take(live.position, live.time);
  }
  shown = stroke;
  draw();
}

/** Call on each animation frame. A pointer at rest sends no events, so its last position is repeated. */
export function repeatPointer(): void {
  const time = performance.now() / 1000 - LATE;
  if (!live || time < live.stroke.time + FRAME) return;
  if (time > live.time + REST) live = undefined;
  else live.stroke.take(live.position, time);
  draw();
}

pad.addEventListener('pointerdown', follow);
pad.addEventListener('pointermove', follow);
pad.addEventListener('pointerleave', ({ pointerId }) => pointerId === live?.pointerId && end());
jitter.addEventListener('input', end);
new ResizeObserver(draw).observe(pad);
