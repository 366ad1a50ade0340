// Follows the pointer on a pad. Its events come at uneven times, so the smoothers fit on each event's own time.
import { createSmoother, type Smoother } from 'equispaced';
import { brief, colour, find, write } from './dom.js';
import type { Fit } from './scope.js';

/** Events in each fit. With no lag, the estimate is for the newest. */
const FIT = { channels: 2, timed: true, window: 15, degree: 2, lag: 0 };
/** Seconds without an event that end a stroke. */
const REST = 0.25;
/** Events on screen. */
const TRAIL = 90;
/** The velocity is drawn as the way that the pointer would go in this many seconds. */
const AHEAD = 0.1;

const pad = find<HTMLCanvasElement>('#pointer canvas');
const [rawColour, trailColour, velocityColour] = [colour('raw'), colour('smoothed'), colour('fit')];

let positions: Smoother;
let velocities: Smoother;
let trail: { raw: Float64Array; smoothed: Float64Array }[] = [];
let lastTime = Number.NEGATIVE_INFINITY;
const velocity = new Float64Array(2);

/** Starts afresh with the taper and the backend of `fit`. */
export function followPointer({ taper, backend }: Fit): void {
  positions = createSmoother({ ...FIT, taper, backend });
  velocities = createSmoother({ ...FIT, taper, backend, derivative: 1 });
}

function take({ clientX, clientY, timeStamp }: PointerEvent, box: DOMRect): void {
  // Events of two devices can arrive out of order, and a smoother refuses a time that falls.
  const time = Math.max(timeStamp / 1000, lastTime);
  if (time - lastTime > REST) {
    positions.reset();
    velocities.reset();
    trail = [];
  }
  lastTime = time;
  const raw = Float64Array.of(clientX - box.left, clientY - box.top);
  trail = [...trail.slice(1 - TRAIL), { raw, smoothed: positions.process(raw, undefined, [time]) }];
  velocities.process(raw, velocity, [time]);
}

function draw({ width, height }: DOMRect): void {
  pad.width = width * devicePixelRatio;
  pad.height = height * devicePixelRatio;
  const context = pad.getContext('2d') as CanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineWidth = 2.5;
  context.lineCap = context.lineJoin = 'round';
  const stroke = (style: string, points: ArrayLike<number>[]) => {
    context.strokeStyle = style;
    context.beginPath();
    for (const point of points) context.lineTo(point[0], point[1]);
    context.stroke();
  };
  context.fillStyle = rawColour();
  for (const { raw } of trail) context.fillRect(raw[0] - 1.5, raw[1] - 1.5, 3, 3);
  const path = trail.map(({ smoothed }) => smoothed);
  const head = path[path.length - 1];
  stroke(trailColour(), path);
  stroke(velocityColour(), [head, head.map((value, axis) => value + AHEAD * velocity[axis])]);
}

pad.addEventListener('pointermove', (event) => {
  const box = pad.getBoundingClientRect();
  // A browser gathers the moves of one frame into one event.
  const moves = event.getCoalescedEvents?.() ?? [];
  for (const move of moves.length > 0 ? moves : [event]) take(move, box);
  draw(box);
  // One event gives no velocity.
  write('#pointer-speed', brief(Math.hypot(...velocity) || 0));
});
