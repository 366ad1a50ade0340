import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { csvPieces, textCell } from '../../../src/cli/output/csv.js';
import { targetOf, writeFiles } from '../../../src/cli/output/files.js';
import { Progress } from '../../../src/cli/output/progress.js';
import { cli, expectFailure, read, scratchFolder } from '../support.js';

const INPUT = 't,y\n0,1\n1,2\n2,4\n';

describe('CSV', () => {
  test('numbers come back exactly', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.double({ noDefaultInfinity: true }), { minLength: 1 }), async (numbers) => {
        const y = [0.5, ...numbers.map((number) => number + 0)];
        const text = [...csvPieces({ header: ['t', 'y'], length: y.length, row: (i) => [i, y[i]] })].join('');
        expect((await read(text)).values.y).toEqual(y);
      }),
    ));

  test.each([
    ['plain name', 'plain name'],
    ['-5.0e-04', '-5.0e-04'],
    ['a,"b"', '"a,""b"""'],
    ['=1+1', `"'=1+1"`],
    ['-2+3', `"'-2+3"`],
    ['@SUM(A1)', `"'@SUM(A1)"`],
    ['a;b', '"a;b"'],
    ['a;=1+1;b', `"a;'=1+1;b"`],
    ['a\t @b|-c,+d\n=e', `"a\t '@b|'-c,'+d\n'=e"`],
    ['a;"=1"', `"a;""'=1"""`],
    ['\x01=1', `" '=1"`],
    ['a =A1 +SUM(B1)', `"a '=A1 '+SUM(B1)"`],
    ['2024-01-01 10:00 +0100', '2024-01-01 10:00 +0100'],
    ['T - inside @254nm', 'T - inside @254nm'],
    ['\x1b[31m', '" [31m"'],
  ])('%j is written as %s', (text, cell) => expect(textCell(text)).toBe(cell));

  test('names and labels from the file stay text', async () => {
    const { stdout, stderr } = await cli('smooth - --window 1 --x 1', 'id,"=A1,\x1b[2J"\n+x,1\n"b,c",2\n');
    expect(stdout).toBe(`id,"'=A1, [2J"\n"'+x",1\n"b,c",2\n`);
    expect(stderr).not.toContain('\x1b');
  });
});

describe('--output', () => {
  const smooth = (file, ...args) => cli(['smooth', file, '--window', '1', ...args], INPUT);

  test('replaces a file through its link, and keeps its mode', async () => {
    const folder = scratchFolder();
    const [file, link] = [join(folder, 'file.csv'), join(folder, 'link.csv')];
    writeFileSync(file, 'old');
    chmodSync(file, 0o600);
    symlinkSync(file, link);
    expect(await smooth('-', '--output', link)).toMatchObject({ status: 0, stdout: '' });
    expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
      INPUT,
      0o600,
      true,
    ]);
    expect(readdirSync(folder)).toEqual(['file.csv', 'link.csv']);
  });

  test('refuses the input under any name', async () => {
    const folder = scratchFolder();
    const [input, soft, hard] = ['in.csv', 'soft.csv', 'hard.svg'].map((name) => join(folder, name));
    writeFileSync(input, INPUT);
    symlinkSync(input, soft);
    linkSync(input, hard);
    for (const args of [
      ['--output', input],
      ['--output', soft],
      ['--plot', hard],
    ]) {
      expectFailure(await smooth(input, ...args), 2, 'overwrite the input');
    }
  });

  test('refuses a folder, a missing folder, and one name for both files', async () => {
    const folder = scratchFolder();
    expectFailure(await smooth('-', '--output', folder), 2, 'folder');
    expectFailure(await smooth('-', '--output', join(folder, 'no', 'out.csv')), 2, 'no such file');
    expectFailure(await smooth('-', '--output', join(folder, 'a.svg'), '--plot', `${folder}/./a.svg`), 2, 'same file');
  });

  test('a failure part of the way leaves every file as it was', async () => {
    const folder = scratchFolder();
    const [first, second] = ['a.svg', 'b.csv'].map((name) => join(folder, name));
    writeFileSync(second, 'old');
    function* failing() {
      yield 'partial';
      throw new Error('disk full');
    }
    const files = [
      { target: targetOf('--plot', first), pieces: ['whole'] },
      { target: targetOf('--output', second), pieces: failing() },
    ];
    await expect(writeFiles(files)).rejects.toThrow('disk full');
    expect([readdirSync(folder), readFileSync(second, 'utf8')]).toEqual([['b.csv'], 'old']);
  });
});

test.each([
  [true, '\r\x1b[Kreading [############------------] 50%\r\x1b[K'],
  [false, ''],
])('progress shows after a moment, and only on a terminal (%s)', (isTTY, expected) => {
  vi.useFakeTimers();
  let text = '';
  const progress = new Progress({ isTTY, write: (piece) => (text += piece) });
  progress.show('reading', 1, 10);
  vi.advanceTimersByTime(1000);
  progress.show('reading', 5, 10);
  progress.clear();
  vi.useRealTimers();
  expect(text).toBe(expected);
});
