import { describe, expect, test } from 'vitest';
import { expectSturdy, lines, read } from '../support.js';

const BODY = '0,5,1,8,2\n1,3,4,6,9\n2,7,0,2,5\n';

describe('names', () => {
  test.each([
    ['stacked', 'part,nose,nose,tail,tail\ncoords,x,y,x,y\n', 'nose x,nose y,tail x,tail y'],
    ['stacked under a row that is all alike', 'by,me,me,me,me\npart,a,a,b,b\nframe,u,v,u,v\n', 'a u,a v,b u,b v'],
    ['stacked three deep', 'who,a,a,b,b\npart,p,q,p,q\nframe,x,x,x,x\n', 'a p x,a q x,b p x,b q x'],
    ['under merged cells, above units', ',hip,,knee,\nt,X,Y,X,Y\ns,mm,mm,mm,mm\n', 'hip X,hip Y,knee X,knee Y'],
    ['stacked by pandas', 'Price,Low,Low,High,High\nTicker,AA,BB,AA,BB\nstep,,,,\n', 'Low AA,Low BB,High AA,High BB'],
    ['numbers beside an empty corner', ',200.0,205.0,210.0,215.0\n', '200.0,205.0,210.0,215.0'],
    ['numbers under a padded title', 'Report,,,,\n,200,205,210,215\n', '200,205,210,215'],
    ['that pass for units, under a padded title', 'Report,,,,\nt,V,A,W,T\n', 'V,A,W,T'],
    ['numbers beside a word', 'delay,200,205,210,215\n', '200,205,210,215'],
    ['under a lone number, padded', 'Paths,,,,\n100,,,,\n,,knee,,\nt,a,b,c,d\n,,mm,mm,mm\n', 'a,b,c,d'],
    ['under comments with semicolons', '; rate 8000\nt,a,b,c,d\n; so far, so good\n', 'a,b,c,d'],
  ])('%s', async (_, header, names) => {
    const { values, axis, warnings } = await read(header + BODY);
    expect([Object.keys(values).join(), Object.values(values)[3], axis.scale.step, warnings]).toEqual([
      names,
      [2, 9, 5],
      1,
      [],
    ]);
  });

  test.each(['; Sample Rate 8000\n; Channels 1\n', '; left right\n', '# channels 1\n'])(
    'are not in %j',
    async (top) => {
      expect((await read(`${top}0 5\n0.5 3\n; 9 9\n1 7\n`)).values).toEqual({ 'column 2': [5, 3, 7] });
    },
  );

  test('are not a first row of data that happens to rise', async () => {
    expect((await read('A,1,2,3,4\nB,5,3,8,1\nC,2,9,4,4\n')).length).toBe(3);
    expect((await read(',2,3\n5,3,8\n1,9,4\n7,1,1\n')).length).toBe(4);
  });

  test('come from the line that --header gives, also outside --lines', async () => {
    const text = `# 9,7,8,5,6\ns,V,V,V,V\n${BODY}`;
    const { signals } = await read(text, { header: 1 });
    expect(signals.map(({ name, unit, values }) => [name, unit, values.length])[0]).toEqual(['7', 'V', 3]);
    const part = await read(text, { header: 1, lines: { from: 4, to: 5 } });
    expect([part.values[6], part.axis.unit]).toEqual([[9, 5], 's']);
    await expect(read(`title\n${BODY}`, { header: 1 })).rejects.toThrow('line 1 has 1 cell where the table has 5');
  });
});

test('a lone point is a gap', async () => expect((await read('t,y\n0,1\n1,.\n2,3\n')).values.y).toEqual([1, NaN, 3]));

test('--lines keeps the numbers of the lines, and does not look beyond them', async () => {
  const text = `junk\nt,y\n0,1\n1,oops\n2,3\n"\n${'9'.repeat(200_000)}`;
  expect((await read(text, { lines: { from: 2, to: 5 }, na: ['oops'] }, 16)).values.y).toEqual([1, NaN, 3]);
  await expect(read(text, { lines: { from: 2, to: 5 } }, 16)).rejects.toThrow('line 4');
});

describe('several series in one table', () => {
  const [a, b] = [
    [5, 3, 8, 1],
    [50, 70, 20, 90],
  ];

  test.each([
    [
      'interleaved',
      `source,t,y\n${lines(8, (i) => `${'ab'[i % 2]},${i >> 1},${[a, b][i % 2][i >> 1]}`)}`,
      'y a',
      'y b',
    ],
    [
      'one after the other',
      `t,y,kind\n${lines(8, (i) => `${i % 4},${[a, b][i >> 2][i % 4]},${'ab'[i >> 2]}`)}`,
      'y a',
      'y b',
    ],
    [
      'numbered',
      `sensor,time,y\n${lines(8, (i) => `${1 + (i >> 2)},${i % 4},${[a, b][i >> 2][i % 4]}`)}`,
      'y 1',
      'y 2',
    ],
    [
      'at two depths',
      `t,depth,y\n${lines(8, (i) => `${i >> 1},${0.5 + (i % 2)},${[a, b][i % 2][i >> 1]}`)}`,
      'y 0.5',
      'y 1.5',
    ],
    [
      'by date',
      `date,site,y\n${lines(8, (i) => `2024-01-0${1 + (i >> 1)},${'ab'[i % 2]},${[a, b][i % 2][i >> 1]}`)}`,
      'y a',
      'y b',
    ],
  ])('%s', async (_, text, first, second) => {
    const { values, axis, warnings } = await read(text);
    expect([values, axis.scale.step, axis.scale.uneven, warnings]).toEqual([
      { [first]: a, [second]: b },
      1,
      undefined,
      [],
    ]);
    expect((await read(text, { column: [second] })).values).toEqual({ [second]: b });
  });

  test('two columns may tell them apart', async () => {
    const text = `site,kind,t,y\n${lines(16, (i) => `${'ab'[i % 2]},${'uv'[(i >> 1) % 2]},${i >> 2},${i}`)}`;
    expect((await read(text)).values['y b u']).toEqual([1, 5, 9, 13]);
  });

  test.each(['ab', '12'])(
    'those labelled by %s need not share their stamps if they differ in level',
    async (labels) => {
      const { values } = await read(`t,id,y\n${lines(8, (i) => `${i},${labels[i % 2]},${100 * (i % 2) + i}`)}`);
      expect(values[`y ${labels[1]}`]).toEqual([NaN, 101, NaN, 103, NaN, 105, NaN, 107]);
    },
  );

  test.each([2, 3, 5])('%i without labels get a warning, and the column that it asks for parts them', async (count) => {
    const row = (i) => `${Math.floor(i / count)},${100 * (i % count) + i}`;
    expect((await read(`t,y\n${lines(10 * count, row)}`)).warnings.join()).toContain('a column named series');
    const { values } = await read(`t,y,series\n${lines(10 * count, (i) => `${row(i)},${i % count}`)}`);
    expect(values['y 1'].slice(0, 2)).toEqual([101, 101 + count]);
  });

  test('a tone of one cycle to a stamp gets none', async () => {
    const { warnings } = await read(`t,y\n${lines(40, (i) => `${i >> 2},${Math.sin(1 + (Math.PI * i) / 2)}`)}`);
    expect(warnings).toEqual([]);
  });

  test('a row that one of them lacks is a gap', async () => {
    const { values } = await read('s,t,y\na,0,1\nb,0,5\na,1,2\na,2,3\nb,2,7\na,3,4\nb,3,8\n');
    expect(values['y b']).toEqual([5, NaN, 7, 8]);
  });

  test('labels beside a coarse clock, or quarters beside a year, are no series', async () => {
    expect((await read(`t,y,state\n${lines(40, (i) => `${i >> 2},${i % 3},${i % 7 ? 'ok' : 'low'}`)}`)).length).toBe(
      40,
    );
    expect((await read(`year,q,y\n${lines(40, (i) => `${2000 + (i >> 2)},Q${1 + (i % 4)},${i % 3}`)}`)).length).toBe(
      40,
    );
  });
});

describe('values along the lines', () => {
  const y = Array.from({ length: 23 }, (_, i) => (i * 7) % 11);
  const body = lines(5, (line) => y.slice(5 * line, 5 * line + 5).join(' '));

  test('under a start, a step and an end that count them', async () => {
    const { values, axis } = await read(`quartz\n10.0 0.05 11.1 run 7\n${body}`);
    expect([values.value, axis.label(22), axis.scale.step]).toEqual([y, '11.1', 0.05]);
    await expect(read(`10.0 0.05 11.2\n${body}`)).rejects.toThrow('promises 25 values, but 23 follow');
  });

  test.each(['0\t1\t9\t\t5\n', '0\t1\t9\tlow\t5\n'])('but not under a first row such as %j', async (first) => {
    const rest = lines(6, (i) => `${i + 1}\t2\t3\t${first.includes('low') ? 'ok' : 4}\t5`);
    expect((await read(first + rest)).length).toBe(7);
  });

  test('with --wrapped, also where a sign takes the place of a space', async () => {
    const { values } = await read('23\n1.5 2.5 3.5\n1.5 2.5 3.5\n1.E-1-2.5-3.5\n4\n', { wrapped: true });
    expect(values.value).toEqual([1.5, 2.5, 3.5, 1.5, 2.5, 3.5, 0.1, -2.5, -3.5, 4]);
  });

  test('after a position on each line get a warning', async () => {
    const text = lines(20, (line) => [line / 2, ...[0, 1, 2, 3, 4].map((i) => Math.sin(line + i / 5))].join(' '));
    expect((await read(text)).doubt).toContain('after the first column');
  });

  test('altered', () => expectSturdy(`10.0 0.05 11.1\n${body}`));
});

describe('--rows', () => {
  test.each([
    ['numbers', 'id,1100,1102,1104,1106', 2],
    ['numbers and a unit', 'id,8 nm,6 nm,4 nm,2 nm', -2],
    ['a prefix', 'id,X0.5,X1,X1.5,X2', 0.5],
    ['dates', 'id,2024-01-01,2024-01-08,2024-01-15,2024-01-22', 7],
    ['words', 'id,north,east,south,west', 1],
  ])('under a header of %s', async (_, header, step) => {
    const { values, axis } = await read(`${header}\na,5,1,8,2\nb,3,4,6,9\n`, { rows: true });
    expect([values, axis.scale.step]).toEqual([{ a: [5, 1, 8, 2], b: [3, 4, 6, 9] }, step]);
  });

  test.each([
    ['id', (row) => row + 1, 900, true],
    ['name', (row) => `s${row}`, 900, true],
    ['time', (row) => row, 900, false],
    ['id', (row) => row + 1, 1, false],
  ])('is named for many alike rows under positions: %s %#', async (name, labelAt, first, named) => {
    const samples = Array.from({ length: 12 }, (_, i) => i);
    const body = lines(40, (row) => [labelAt(row), ...samples.map((i) => i * i + (row % 2) / 10)]);
    const { doubt = '' } = await read(`${name},${samples.map((i) => first + i)}\n${body}`);
    expect(doubt.includes('--rows')).toBe(named);
  });

  test('numeric labels on either side are no samples', async () => {
    const { signals, labels } = await read('Brix;400;402;404;fat\n15,5;1;3;2;9\n16;4;6;5;NA\n', { rows: true });
    expect(signals.map((each) => [...each.values, ...each.labels])).toEqual([
      [1, 3, 2, '15.5', '9'],
      [4, 6, 5, '16', 'NA'],
    ]);
    expect(labels).toEqual({ names: ['Brix', 'fat'], before: 1 });
  });

  test('a first row of bare numbers is the axis only if it is unlike the rest', async () => {
    expect((await read('400,402,404,406\n5,1,8,2\n3,4,6,9\n', { rows: true })).signals.length).toBe(2);
    expect((await read('[[1,2,4,9],[5,1,8,2],[3,4,6,9]]', { rows: true })).signals.length).toBe(3);
    expect((await read('1,2,4,9\n5,1,8,2\n3,4,6,9\n', { rows: true })).signals.length).toBe(3);
  });

  test('altered', () => expectSturdy('id,1,2,3,4\na,5,1,8,2\nb,3,4,6,9\n', { rows: true }));
});

test.each([
  `part,a,a,b,b\ncoords,x,y,x,y\n${BODY}\nNext\nt,a,b,c,d\n${BODY}`,
  's,No,t,y\na,1,0,1\nb,2,0,5\na,3,1,2\nb,4,1,3\na,5,2,3\nb,6,2,7\n',
  `X,CH1,Start,Increment,\nSequence,Volt,-3e-4,1e-4\n0,1,\n1,2,\n2,1,\n`,
])('an altered table is read or refused: %#', async (text) => {
  await expectSturdy(text);
  await expectSturdy(text, { header: 2, lines: { from: 1, to: 5 } });
});
