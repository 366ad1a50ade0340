// Stacked panels of lines, dots and images as a self-contained SVG. Nothing here touches a file.
import { printable, shortened } from '../words.js';
import { decimate, type Points, xReader } from './decimate.js';
import { type Raster, rasterUrl } from './raster.js';
import { createScale, type Scale, type ScaleKind } from './scale.js';

export interface Series extends Points {
  /** Its entry in the legend. */
  label?: string;
  /** `faint` is for raw data behind a line. Dots too many to tell apart are drawn faint. Default `line`. */
  style?: 'line' | 'faint' | 'dots';
  color?: string;
}

export interface PlotAxis {
  label: string;
  scale?: ScaleKind;
}

export interface Panel {
  x: PlotAxis;
  y: PlotAxis;
  series: readonly Series[];
  /** Fills the panel, between these values of x and y. `label` follows its colour scale. */
  image?: Raster & { x: readonly [number, number]; y: readonly [number, number]; label: string };
  /** Regions to shade, each between two curves at the same x. Neighbours differ in colour. */
  areas?: readonly (readonly [Points, Points])[];
  /** Points to ring and label, the most important first: one that would cover an earlier one is left out. */
  marks?: readonly { x: number; y: number; label: string }[];
}

export interface Figure {
  title: string;
  subtitle?: string;
  panels: readonly Panel[];
  /** In pixels: 900 by default, and 240 for each panel's plotting area. */
  width?: number;
  panelHeight?: number;
}

/** Okabe and Ito's colours, which readers with any colour vision tell apart. */
export const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'] as const;
const [INK, MUTED, FAINT, GRID] = ['#1f2328', '#59636e', '#aab2bb', '#e8ebee'];
const MARGIN = { left: 88, right: 32, above: 28, below: 50 };
/** Keeps a label legible where it crosses a line. */
const HALO = { stroke: '#fff', 'stroke-width': 3, 'paint-order': 'stroke' };
const ENDING = { 'text-anchor': 'end' };
const PIXELATED = { preserveAspectRatio: 'none', style: 'image-rendering:pixelated' };
const CHARACTER_WIDTH = 6.8;
/** The radius of a mark, and how many marks may have their labels. */
const [RING, MAX_LABELS] = [4.5, 30];

type Box = Record<'left' | 'right' | 'top' | 'bottom', number>;

const escaped = (text: string) => printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const px = (value: number) => Math.round(value * 10) / 10;

function element(name: string, attributes: Record<string, string | number>, content?: string): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? px(value) : escaped(value)}"`,
  );
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

const label = (text: string, x: number, y: number, attributes: Record<string, string | number> = {}) =>
  element('text', { x, y, ...attributes }, escaped(text));

/** The least and greatest of the values that the scale can show. */
function rangeOf(series: readonly Series[], side: 'x' | 'y', kind: ScaleKind): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const each of series) {
    const valueAt = side === 'x' ? xReader(each) : (i: number) => each.y[i];
    for (let i = 0; i < each.y.length; i++) {
      const value = valueAt(i);
      if (!Number.isFinite(value) || (kind === 'log' && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  // Past sixteen decades there is only rounding noise.
  return [kind === 'log' ? Math.max(low, high * 1e-16) : low, high];
}

/** The attributes of the path that draws a series. Dots are segments of no length with round caps. */
function strokeOf({ style = 'line', color }: Series, index: number) {
  const stroke = color ?? (style === 'line' ? COLORS[index % COLORS.length] : style === 'dots' ? MUTED : FAINT);
  return { stroke, 'stroke-width': { line: 1.6, faint: 1.3, dots: 5 }[style] };
}

function pathOf(series: Series, x: Scale, y: Scale, box: Box): string {
  const xAt = xReader(series);
  const dots = series.style === 'dots';
  const points = decimate(series, (i) => (dots ? i : Math.floor(x.pixel(xAt(i)))));
  let path = '';
  let joined = false;
  for (const [i, value] of points.y.entries()) {
    const [left, top] = [x.pixel(points.x[i]), Math.min(y.pixel(value), box.bottom)];
    const visible = Number.isFinite(left + top + value);
    if (visible) path += joined ? `L${px(left)} ${px(top)}` : `M${px(left)} ${px(top)}h0`;
    joined = visible && !dots;
  }
  return path;
}

function drawAreas(areas: NonNullable<Panel['areas']>, x: Scale, y: Scale): string[] {
  const corners = (edge: Points) => {
    const xAt = xReader(edge);
    const points = decimate(edge, (i) => Math.floor(x.pixel(xAt(i))));
    return points.y.map((value, i) => `${px(x.pixel(points.x[i]))} ${px(y.pixel(value))}`);
  };
  return areas.map(([over, under], i) => {
    const d = `M${[...corners(over), ...corners(under).reverse()].join('L')}Z`;
    return element('path', { d, fill: COLORS[4 + (i % 2)], 'fill-opacity': '0.45' });
  });
}

function drawAxes(panel: Panel, x: Scale, y: Scale, { left, right, top, bottom }: Box): string[] {
  const grid = [
    ...x.ticks.map(({ value }) => `M${px(x.pixel(value))} ${top}V${bottom}`),
    ...y.ticks.map(({ value }) => `M${left} ${px(y.pixel(value))}H${right}`),
  ];
  const centred = { 'text-anchor': 'middle' };
  const room = Math.floor((bottom - top + 50) / CHARACTER_WIDTH);
  const upright = { ...centred, transform: 'rotate(-90)' };
  return [
    element('path', { d: grid.join(''), stroke: GRID }),
    element('path', { d: `M${left} ${top}V${bottom}H${right}`, stroke: MUTED, fill: 'none' }),
    ...x.ticks.map((tick) => label(tick.label, x.pixel(tick.value), bottom + 17, { ...centred, fill: MUTED })),
    ...y.ticks.map((tick) => label(tick.label, left - 7, y.pixel(tick.value) + 4, { ...ENDING, fill: MUTED })),
    label(shortened(panel.x.label, 80), (left + right) / 2, bottom + 37, centred),
    label(shortened(panel.y.label, room), -(top + bottom) / 2, 20, upright),
  ];
}

function drawImage(image: NonNullable<Panel['image']>, { left, right, top, bottom }: Box): string[] {
  const picture = (raster: Raster, x: number, y: number, width: number, height: number, more = {}) => {
    const href = rasterUrl(raster, [width, height].map(Math.floor));
    return element('image', { x, y, width, height, ...PIXELATED, ...more, href });
  };
  const mirrored = image.x[0] > image.x[1] ? { transform: `matrix(-1 0 0 1 ${left + right} 0)` } : {};
  const [low, high] = image.range.map((value) => String(value).replace('-', '−'));
  const ramp = { data: Array.from({ length: 120 }, (_, i) => i), shape: [120, 1], range: [0, 119] } as const;
  return [
    picture(image, left, top, right - left, bottom - top, mirrored),
    label(low, left + 30, top - 8, ENDING),
    picture(ramp, left + 36, top - 17, 120, 10),
    label(`${high} ${shortened(image.label, 80)}`, left + 162, top - 8),
  ];
}

function drawMarks(marks: NonNullable<Panel['marks']>, x: Scale, y: Scale, box: Box): string[] {
  const rings = new Map<string, { cx: number; cy: number; text: string }>();
  for (const mark of marks) {
    const [cx, cy] = [x.pixel(mark.x), y.pixel(mark.y)];
    const cell = `${Math.round(cx / RING)} ${Math.round(cy / RING)}`;
    if (!rings.has(cell)) rings.set(cell, { cx, cy, text: mark.label });
  }
  const taken = Array.from(rings.values(), ({ cx, cy }) => ({ from: cx - RING, to: cx + RING, cy, reach: 9 }));
  const labels: string[] = [];
  for (const { cx, cy, text } of [...rings.values()].slice(0, MAX_LABELS)) {
    const length = CHARACTER_WIDTH * text.length;
    const from = [cx + 10, cx - 10 - length].find(
      (from) =>
        from >= box.left &&
        from + length <= box.right &&
        taken.every((other) => other.to < from || other.from > from + length || Math.abs(other.cy - cy) > other.reach),
    );
    if (from === undefined) continue;
    taken.push({ from, to: from + length, cy, reach: 13 });
    labels.push(
      label(text, from > cx ? from : cx - 10, cy + 2, { ...(from < cx && ENDING), fill: COLORS[1], ...HALO }),
    );
  }
  const pen = { r: RING, fill: 'none', stroke: COLORS[1], 'stroke-width': 1.6 };
  return [...Array.from(rings.values(), ({ cx, cy }) => element('circle', { cx, cy, ...pen })), ...labels];
}

function drawPanel(panel: Panel, box: Box): string[] {
  const [xKind, yKind] = [panel.x.scale ?? 'linear', panel.y.scale ?? 'linear'];
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const { image } = panel;
  const extent = (side: 'x' | 'y', kind: ScaleKind) =>
    image ? ([Math.min(...image[side]), Math.max(...image[side])] as const) : rangeOf(panel.series, side, kind);
  const x = createScale(xKind, extent('x', xKind), [box.left, box.right], width / 85, image ? 0 : 0.01);
  const y = createScale(yKind, extent('y', yKind), [box.bottom, box.top], height / 32, image ? 0 : 0.06);
  const parts = [
    ...drawAxes(panel, x, y, box),
    ...(image ? drawImage(image, box) : []),
    ...drawAreas(panel.areas ?? [], x, y),
  ];
  const pen = { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  let [legendAt, lines] = [box.left, 0];
  for (const each of panel.series) {
    const series: Series = each.style === 'dots' && each.y.length > width / 2 ? { ...each, style: 'faint' } : each;
    const stroke = { ...pen, ...strokeOf(series, (series.style ?? 'line') === 'line' ? lines++ : 0) };
    parts.push(element('path', { d: pathOf(series, x, y, box), ...stroke }));
    if (!series.label) continue;
    const sample = series.style === 'dots' ? `M${legendAt + 9} ${box.top - 12}h0` : `M${legendAt} ${box.top - 12}h18`;
    const text = shortened(series.label, 48);
    parts.push(element('path', { d: sample, ...stroke }), label(text, legendAt + 24, box.top - 8));
    legendAt += Math.round(44 + CHARACTER_WIDTH * text.length);
  }
  return [...parts, ...drawMarks(panel.marks ?? [], x, y, box)];
}

/** The figure as an SVG document. All of its text is escaped. */
export function renderFigure({ title, subtitle, panels, width = 900, panelHeight = 240 }: Figure): string {
  const heading = subtitle ? 58 : 40;
  const pitch = MARGIN.above + panelHeight + MARGIN.below;
  const height = heading + panels.length * pitch;
  const room = Math.floor((width - MARGIN.left) / CHARACTER_WIDTH);
  const parts = [
    element('title', {}, escaped(title)),
    element('rect', { width, height, fill: '#fff' }),
    label(shortened(title, Math.floor(0.7 * room)), MARGIN.left, 28, { 'font-size': 16, 'font-weight': 'bold' }),
    ...(subtitle ? [label(shortened(subtitle, room), MARGIN.left, 47, { fill: MUTED })] : []),
    ...panels.flatMap((panel, i) => {
      const top = heading + i * pitch + MARGIN.above;
      return drawPanel(panel, { left: MARGIN.left, right: width - MARGIN.right, top, bottom: top + panelHeight });
    }),
  ];
  const page = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' };
  const type = { 'font-family': 'system-ui, Helvetica, Arial, sans-serif', 'font-size': 12, fill: INK };
  return `${element('svg', { ...page, ...type }, `\n${parts.join('\n')}\n`)}\n`;
}
