import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { firstColumns, readAxis, readSignal } from '../../examples/demo/csv-columns.ts';
import { readTable } from '../../examples/demo/csv-table.ts';
import { serveDemo } from './demo.js';
import { describeInChromium } from './support.js';

async function read(content, mark) {
  const table = await readTable(new Blob([content]), mark);
  return { x: [...readAxis(table, 0).x], y: [...readSignal(table, 1)] };
}

const PLAIN = 't,v\n0,1.5\n1,\n3,-2.25\n';

test.each([
  ['a BOM and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['no header', PLAIN.slice(4)],
  ['a number for a name', PLAIN.replace('t,v', ',400')],
  ['metadata', `Run 7; bench 2\nRate,100\n\n${PLAIN}`],
  ['decimal commas', 't;v\n0;1,5\n1;\n3;-2,25\n'],
  ['ISO dates', 't,v\n2024-02-28,1.5\n2024-02-29,NA\n2024-03-02,-2.25\n'],
])('the demo reads a CSV with %s', async (_, content) => {
  expect(await read(content)).toEqual({ x: [0, 1, 3], y: [1.5, Number.NaN, -2.25] });
});

test.each([
  ['t,v\n0,1\n2,1\n1,1\n3,1', /Line 4 .* out of order/],
  ['t,v\n0,1\n1,1x\n2,1', /Line 3 .* not a number/],
  ['t,v\n0,1\n1,1,5\n2,1', /Line 3 has 3 cells/],
  ['t;v\n0;1,234\n1;2,345\n2;3,456', /decimals or thousands/],
  ['v\n1,5\n2,5\n3,5', /one number or two/],
  ['t,v\n2023-02-27,1\n2023-02-28,1\n2023-02-30,1', /Line 4 .* not an ISO date/],
])('the demo refuses %j', (content, cause) => expect(read(content)).rejects.toThrow(cause));

test('the demo finds the dates, and says why it passes over a column', async () => {
  const table = await readTable(new Blob(['a,day,b\n1,2024-01-01,4\n?,2024-01-02,5\n3,2024-01-03,6']));
  expect(firstColumns(table)).toEqual({ column: 2, along: 1, doubts: [expect.stringContaining('Line 3 of “a”')] });
});

test('the demo refuses 50 MB', () => expect(read(new Uint8Array(5e7))).rejects.toThrow('over 25 MB'));

describeInChromium("the demo's CSV section", () => {
  const openDemo = serveDemo();

  test('takes, differentiates and saves data, keeps text as text, and makes no request', async () => {
    const { page, errors } = await openDemo({ reducedMotion: 'reduce' });
    const requests = [];
    page.on('request', (request) => /^blob:|icon\.svg$/.test(request.url()) || requests.push(request.url()));
    const text = (selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
    const send = (type, content) =>
      page.evaluate(
        ([type, content]) => {
          const data = new DataTransfer();
          if (type === 'paste') data.setData('text/plain', content);
          else data.items.add(new File([content], 'dropped.csv'));
          const init = { clipboardData: data, dataTransfer: data };
          document.dispatchEvent(new (type === 'paste' ? ClipboardEvent : DragEvent)(type, init));
        },
        [type, content],
      );

    await send('paste', PLAIN);
    await text('#csv-status').toContain('Pasted text: 3 rows');
    const rows = [0, 1, 3, 4, 7, 8, 9, 12].map((t) => `${t},${t === 4 ? '' : -2 * t}`);
    const buffer = Buffer.from(['=t,"<img src=x>;=1\t@2,+3"', ...rows].join('\n'));
    await page.setInputFiles('#csv-file', { name: 'line.csv', mimeType: 'text/csv', buffer });
    await text('#csv-status').toContain('line.csv: 8 rows');
    await page.selectOption('#csv-order', '1');
    await text('#csv-code').toContain("smoothAdaptive(y, { derivative: 1, x, missing: 'skip' })");
    await page.selectOption('#csv-method', 'fixed');
    await page.fill('#csv-window', '5');
    await page.press('#csv-window', 'Tab');
    await text('#csv-code').toContain('smooth(y, { window: 5,');
    await send('drop', 'only words');
    await text('#csv-error').toBe('dropped.csv was not read. It has no column of numbers.');

    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#csv-save')]);
    const [header, ...saved] = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\r\n');
    expect(header).not.toMatch(/(^|[,;\t])"*[=+@-]/);
    expect(saved).toHaveLength(8);
    for (const [at, line] of saved.entries()) {
      expect(line.startsWith(`${rows[at]},`)).toBe(true);
      expect(Number(line.split(',')[2])).toBeCloseTo(-2, 9);
    }
    expect(await page.locator('#csv img').count()).toBe(0);
    expect([requests, errors]).toEqual([[], []]);
  }, 120_000);
});
