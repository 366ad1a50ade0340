// A grid of values as a PNG image, which an SVG can hold however many cells it has.
import { deflateSync, gzipSync } from 'node:zlib';

/** Row-major, with a row for each step along x. NaN is left blank. */
export interface Raster {
  data: ArrayLike<number>;
  shape: readonly [rows: number, columns: number];
  /** The values at the two ends of the colour scale. */
  range: readonly [low: number, high: number];
}

/** Five colours from viridis, which grows steadily lighter and so also reads in grey. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
const LEVELS = 255;

/** White, then the levels. */
function palette(): Buffer {
  const levels = Array.from({ length: LEVELS }, (_, level) => {
    const at = (level / LEVELS) * (RAMP.length - 1);
    const [from, to] = RAMP.slice(Math.floor(at));
    return from.map((channel, i) => Math.round(channel + (at % 1) * (to[i] - channel)));
  });
  return Buffer.from([255, 255, 255, ...levels.flat()]);
}

const word = (value: number) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  // A gzip stream ends with the same CRC-32, and zlib.crc32 came only with Node 20.15.
  const crc = gzipSync(body).subarray(-8, -4).reverse();
  return Buffer.concat([word(data.length), body, crc]);
}

/** The image as a data URL, of at most this many pixels each way. A pixel shows its greatest value, so no peak is lost. */
export function rasterUrl(
  { data, shape: [rows, columns], range: [low, high] }: Raster,
  most: readonly number[],
): string {
  const [width, height] = [Math.min(rows, most[0]), Math.min(columns, most[1])];
  // Each line starts with its filter, 0 for none.
  const lines = new Uint8Array(height * (width + 1));
  for (let row = 0; row < rows; row++) {
    const left = 1 + Math.floor((row * width) / rows);
    for (let column = 0; column < columns; column++) {
      const at = (height - 1 - Math.floor((column * height) / columns)) * (width + 1) + left;
      const level =
        1 + Math.round((LEVELS - 1) * Math.min(1, Math.max(0, (data[row * columns + column] - low) / (high - low))));
      if (level > lines[at]) lines[at] = level;
    }
  }
  const png = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([word(width), word(height), Buffer.from([8, 3, 0, 0, 0])])),
    chunk('PLTE', palette()),
    chunk('IDAT', deflateSync(lines)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}
