import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lines, read } from '../support.js';

const table = (cells, name = 'x') => `${name};y\n${lines(cells.length, (i) => `${cells[i]};${(i * 7) % 5}`)}`;
const axisOf = async (cells, options) => (await read(table(cells.split('|')), options)).axis;

describe('an even axis gives its step', () => {
  test.each([
    ['4000|3999.5|3999', -0.5, undefined],
    ['0|0.33|0.67|1', 1 / 3, undefined],
    ['0|1.1|1.9|3.05|4', 1, undefined],
    ['1958.042|1958.125|1958.208|1958.292', 0.25 / 3, undefined],
    ['1700000000.001|1700000000.002|1700000000.003', 0.001, undefined],
    ['1701010100|1701010101|1701010102', 1, undefined],
    ['2024-02-28|2024-02-29|2024-03-01', 1, 'day'],
    ['2024/3/1|2024/2/29|2024/2/28', -1, 'day'],
    ['19581220|19581227|19590103', 7, 'day'],
    ['2023-01-01|2023-02-01|2023-03-01|2023-04-01', 30, 'day'],
    ['2022-12|2023-01|2023-02', 31, 'day'],
    ['202212|202301|202302', 31, 'day'],
    ['Dec 2022|Jan 2023|February 2023', 31, 'day'],
    ['2023-Q3|2023-Q4|2024-Q1', 92, 'day'],
    ['31 Jan 2024|1-Feb-24|Feb 2, 2024', 1, 'day'],
    ['30/01/2024|31/01/2024|01/02/2024', 1, 'day'],
    ['1/30/2024|1/31/2024|2/1/2024', 1, 'day'],
    ['01.02.2024|02.02.2024|03.02.2024', 1, 'day'],
    ['11/01/2023|12/01/2023|01/01/2024', 30.5, 'day'],
    ['2024-03-30T00:00+01:00|2024-03-31T00:00+01:00|2024-04-01T00:00+02:00', 1, 'day'],
    ['2024-03-31T01:00+01:00|2024-03-31T03:00+02:00|2024-03-31T02:00Z', 3600, 's'],
    ['2024-11-03 01:30 EDT|2024-11-03 01:00 EST|2024-11-03 01:30 EST', 1800, 's'],
    ['2024-12-31 23:59:59.998|2024-12-31 23:59:59.999|2025-01-01 00:00:00.000', 0.001, 's'],
    ['1/31/2024 11:00 PM|2/1/2024 12:00 AM|2/1/2024 1:00 AM', 3600, 's'],
    ['202401312330|202402010000|202402010030', 1800, 's'],
    ['20240131T235959Z|20240201T000000Z|20240201T000001Z', 1, 's'],
    ['20240330T235950+0100|20240330T230000Z|20240331T010010+02', 10, 's'],
    ['20240330T220000.5|20240330T220001.0|20240330T220001.5', 0.5, 's'],
    ['2024-01-01T10:00.0|2024-01-01T10:00.5|2024-01-01T10:01', 30, 's'],
    ['2024-01-01 10:00,5|2024-01-01 10:01,0|2024-01-01 10:01,5', 30, 's'],
    ['2024-01-01T23|2024-01-02T00|2024-01-02T01', 3600, 's'],
    ['2024-03-31 01:00 CET+0100|2024-03-31 03:00 CEST+0200|2024-03-31 05:00 MSK+0300', 3600, 's'],
    ['2024-01-01T06:00:01|2024-01-02T06:00:04|2024-01-03T05:59:59', 1, 'day'],
    ['2024-01-01T10.0Z|2024-01-01T10.125Z|2024-01-01T10.25Z', 450, 's'],
    ['23:59:58|23:59:59|00:00:00|00:00:01', 1, 's'],
    ['00:10|00:00|23:50', -600, 's'],
    ['00:00|12:00|00:00|12:00', 43_200, 's'],
    ['23:00|24:00|25:00', 3600, 's'],
    ['0.000|0.003|0.005|0.008|0.010|0.013|0.016|0.019|0.021', 0.021 / 8, undefined],
    ['19581220.0|19581227.0|19590103.0', 7, 'day'],
    ['Dec-22|Jan-23|Feb-23', 31, 'day'],
    ['Wed, 31 Jan 2024 23:59:00 GMT|Thu, 01 Feb 2024 00:00:00 GMT', 60, 's'],
    ['10:00:00:950|10:00:01:000|10:00:01:050', 0.05, 's'],
    ['59:59,5|00:00,0|00:00,5', 0.5, 's'],
  ])('%s', async (cells, step, unit) => {
    const axis = await axisOf(cells);
    expect([axis.scale.uneven, axis.unit]).toEqual([undefined, unit]);
    expect(axis.scale.step / step).toBeCloseTo(1, 7);
  });

  test.each([
    ['date,time,y\n2024-01-31,23:59:00,1\n2024-02-01,00:00:00,2\n', '2024-01-31 23:59:00', 60],
    ['date,time,y\n2024-01-31,10:00.5,1\n2024-01-31,10:01.0,2\n', '2024-01-31 00:10:00.5', 0.5],
    ['time y\n2024-01-31 23:59:00 1\n2024-02-01 00:00:00 2\n', '2024-01-31 23:59:00', 60],
    ['# year month y\n1958 12 1\n1959 1 2\n', '1958-12', 31],
    ['year,month,y\n1958,Dec,1\n1959,Jan,2\n', '1958-Dec', 31],
    ['YEAR,DOY,y\n2020,366,1\n2021,1,2\n', '2020-366', 1],
    ['YEAR,MO,DY,HR,y\n2024,1,31,23,1\n2024,2,1,0,2\n', '2024-01-31 23:00', 3600],
  ])('a date in several columns: %j', async (text, label, step) => {
    const { axis, values } = await read(text);
    expect([axis.label(0), axis.scale.step, values]).toEqual([label, step, { y: [1, 2] }]);
  });
});

describe('an uneven axis says where or how it breaks', () => {
  test.each([
    ['0|1|3|4', 'line 4', 'from 1 to 3'],
    ['0|2|3|4|5', 'line 3', 'from 0 to 2'],
    ['0|1|3|4|5|7|8|9|11|12', 'line 4', 'usual step is 1'],
    ['0.2|0.8|2|3|4.2', 'its steps', 'from 0.6 to 1.2'],
    ['0|2|4|6|10|12|14|16', 'line 6', 'from 6 to 10'],
    ['0|1|2|2|3|4', 'line 5', 'from 2 to 2'],
    ['0|1|2|4|3|5|6|7', 'line 6', 'turns back from 4 to 3'],
    ['0|1|2|3|4.3|5.6|6.9', 'its steps', 'from 1 to 1.3'],
    ['1|2|4|8|16|32|64|128|256', 'its steps', 'from 1 to 128'],
    ['2023-01|2023-02|2023-04|2023-05|2023-06', 'line 4', '2023-04'],
    ['2024-03-31 00:00|2024-03-31 01:00|2024-03-31 03:00|2024-03-31 04:00', 'line 4', '3600 s'],
  ])('%s', async (cells, line, words) => {
    const { uneven } = (await axisOf(cells)).scale;
    expect(uneven).toMatch(new RegExp(`^${line}\\b`));
    expect(uneven).toContain(words);
  });

  test('far down, past comments and blank lines', async () => {
    const { axis } = await read(`t,y\n${lines(9000, (i) => (i === 7000 ? '# lost\n' : `${i},1`))}`);
    expect(axis.scale.uneven).toContain('line 7004 ');
  });
});

describe('an even axis printed with few digits is still even', () => {
  const cellsOf = (length, cellAt) => Array.from({ length }, (_, i) => cellAt(i));
  const scaleOf = async (cells) => (await read(table(cells))).axis.scale;

  test.each([
    ['four digits, across a power of ten', 60, 0.0156, (x) => (9.7 + x).toPrecision(4)],
    ['four digits, until neighbours are equal', 9000, 0.0156, (x) => x.toPrecision(4)],
    ['three digits in exponent form, falling', 400, -7.3, (x) => (2950 + x).toExponential(2)],
    ['ticks of 1/64 s', 400, 0.02, (x) => (Math.floor(64 * x) / 64).toFixed(4)],
    ['two decimals', 200, 0.0156, (x) => x.toFixed(2)],
  ])('%s', async (_, length, step, print) => {
    const scale = await scaleOf(cellsOf(length, (i) => print(i * step)));
    expect(scale.uneven).toBeUndefined();
    expect(scale.step / step).toBeCloseTo(1, 2);
  });

  test('but lost rows are not rounding, even in a rhythm', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 3, max: 40 }), fc.constantFrom(1, 0.1, 0.25, 2, 50), async (period, step) => {
        const x = cellsOf(200, (i) => Number(((i + Math.floor(i / period)) * step).toPrecision(12)));
        expect([...(await scaleOf(x)).x]).toEqual(x);
      }),
    ));

  test('nor is a six-day week', async () => {
    const days = cellsOf(90, (i) => new Date(Date.UTC(2024, 0, 1 + i + Math.floor(i / 6))).toISOString().slice(0, 10));
    expect((await scaleOf(days)).x[6]).toBe(7);
  });
});

describe('a clock coarser than the samples', () => {
  const stamped = (length, timeAt) => read(`t,y\n${lines(length, (i) => `${timeAt(i)},${i % 7}`)}`);
  const lastBurst = (row) => ((row * row) % 17 < 3 ? row : lastBurst(row - 1));

  test.each([
    ['whole seconds at 4 Hz, cut at both ends', 23, 0.25, (t) => Math.floor(t + 0.5)],
    ['ticks of 1/64 s in milliseconds', 3000, 0.0099, (t) => (Math.floor(t * 64) / 64).toFixed(3)],
    ['one tick, between two whole seconds', 8, 0.25, (t) => Math.floor(t)],
    ['bursts of any size, stamped as they open', 600, 0.01, (t) => lastBurst(Math.round(100 * t)) / 100],
    ['whole seconds at 1 kHz', 20_500, 0.001, (t) => Math.floor(t + 1e-9)],
  ])('%s', async (_, length, step, stamp) => {
    const { scale } = (await stamped(length, (i) => stamp(i * step))).axis;
    expect(scale.uneven).toBeUndefined();
    expect(scale.step / step).toBeCloseTo(1, 3);
  });

  test('keeps a pause between bursts', async () => {
    const { scale } = (await stamped(600, (i) => lastBurst(i) + (i < 306 ? 0 : 40))).axis;
    expect(scale.x.at(-1) - scale.x[0]).toBe(lastBurst(599) + 40);
  });

  test('keeps a pause, and spreads the rows over their ticks', async () => {
    const timeAt = (i) => i / 4 + (i < 40 ? 0 : 30);
    const { scale } = (await stamped(80, (i) => Math.floor(timeAt(i)))).axis;
    expect([...scale.x]).toEqual(Array.from({ length: 80 }, (_, i) => timeAt(i)));
  });
});

describe('counters and clocks', () => {
  const rolesOf = async (header, rowAt, options) => {
    const { axis, values } = await read(`${header}${lines(30, (i) => `${rowAt(i)},${(i * 7) % 5}`)}`, options);
    return [axis.name, Number(axis.scale.step.toPrecision(3)), Object.keys(values).join()];
  };

  test.each([
    ['Pt,T,y\n', (i) => [i, 5 * i], ['T', 5, 'y']],
    ['Frame#,Time (s),y\n', (i) => [1900 + i, i / 50], ['Time (s)', 0.02, 'y']],
    [',elapsedTime,y\n', (i) => [i, i / 2], ['elapsedTime', 0.5, 'y']],
    ['Unnamed: 0,a,timestamp,y\n', (i) => [i, i % 3, 1.7e9 + 2 * i], ['timestamp', 2, 'a,y']],
    ['Sample No.,Date,y\n', (i) => [i + 1, `2024-01-${i + 1}`], ['Date', 1, 'y']],
    ['Iteration,runtime,y\n', (i) => [i + 1, i / 2], ['runtime', 0.5, 'y']],
    ['PacketCounter,time,y\n', (i) => [(i + 240) % 256, i / 2], ['time', 0.5, 'y']],
    ['Date,Hour,y\n', (i) => [`2024-01-0${1 + Math.floor(i / 24)}`, 1 + (i % 24)], ['Date Hour', 3600, 'y']],
    ['date,hour,minute,y\n', (i) => [20240131, i >> 2, 15 * (i % 4)], ['date hour minute', 900, 'y']],
    ['Jahr,Monat,Tag,y\n', (i) => [2024, 1, i + 1], ['Jahr Monat Tag', 1, 'y']],
    ['sec,nsec,y\n', (i) => [i >> 2, (i % 4) * 25e7], ['sec', 0.25, 'y']],
    ['Time,Date,y\n', (i) => ['08:00', `${1990 + i}-01-01`], ['Date Time', 365, 'y']],
    ['id,year,y\n', (i) => [i + 1, 1900 + 2 * i], ['year', 2, 'y']],
    [
      'No,year,month,day,hour,y\n',
      (i) => [i + 1, 2020, 3, 1 + Math.floor(i / 24), i % 24],
      ['year month day hour', 3600, 'y'],
    ],
    [
      'year,month,day,hour,min,sec,y\n',
      (i) => [2020, 3, 1, 0, Math.floor(i / 6), 10 * (i % 6)],
      ['year month day hour min sec', 10, 'y'],
    ],
    ['', (i) => [2000 + Math.floor(i / 12), 1 + (i % 12), (2000.04 + i / 12).toFixed(2)], ['date', 30.4, 'column 4']],
    ['', (i) => [3600 * i, 1998, 1, 1 + Math.floor(i / 24), i % 24], ['column 1', 3600, 'column 6']],
    [
      '',
      (i) => [2000 + Math.floor(i / 12), 1 + (i % 12)].map((part) => part.toExponential(6)),
      ['date', 30.4, 'column 3'],
    ],
    ['day,month,year,y\n', (i) => [i + 1, 1, 2024], ['year month day', 1, 'y']],
    ['hh,mm,ss,y\n', (i) => [23, Math.floor(i / 6), 10 * (i % 6)], ['hh mm ss', 10, 'y']],
    [',Month,Day,y\n', (i) => [i + 1, 5 + Math.floor(i / 20), 1 + (i % 20)], ['column 1', 1, 'y']],
    ['Frame#,Time,hip,,,\n,,X,Y,Z,W\n', (i) => [i + 1, i / 60, 1, 2, 3], ['Time', 0.0167, 'X,Y,Z,W']],
    ['time_s,time_ms,index,y\n', (i) => [i / 2, 500 * i, i], ['time_s', 0.5, 'y']],
    ['date,month,doy,y\n', (i) => [`2024-01-${i + 1}`, 1, i + 1], ['date', 1, 'y']],
  ])('are neither the axis nor a signal: %j %#', async (header, rowAt, roles) =>
    expect(await rolesOf(header, rowAt)).toEqual(roles),
  );

  test.each([
    ['year,time,y\n', (i) => [1990 + i, 60 + Math.sin(i)], ['year', 1, 'time,y']],
    [',T,y\n', (i) => [1990 + i, 2 * i], ['column 1', 1, 'T,y']],
    ['depth,time,y\n', (i) => [i, i * i], ['depth', 1, 'y']],
    ['date,hr,y\n', (i) => [`2024-01-${i + 1}`, i % 24], ['date', 1, 'hr,y']],
    ['No,T (K),y\n', (i) => [i, 300 + i], ['No', 1, 'T (K),y']],
    ['t,I,y\n', (i) => [i / 2, i], ['t', 0.5, 'I,y']],
    ['year,min,y\n', (i) => [1990 + i, i % 2], ['year', 1, 'min,y']],
    ['t,T,y\n', (i) => [i, 300 + i], ['t', 1, 'T,y']],
    ['t,count,min,max,mm,hr,y\n', (i) => [i, i * i, i % 4, 9, 0, 60 + (i % 9)], ['t', 1, 'count,min,max,mm,hr,y']],
  ])('are not confused with measurements: %j', async (header, rowAt, roles) =>
    expect(await rolesOf(header, rowAt)).toEqual(roles),
  );

  test('can be asked for', async () => {
    expect(await rolesOf('Pt,T,y\n', (i) => [i, 5 * i], { column: ['T'] })).toEqual(['Pt', 1, 'T']);
    expect(await rolesOf('Pt,T,y\n', (i) => [i, 5 * i], { x: 'Pt', column: ['y'] })).toEqual(['Pt', 1, 'y']);
  });

  test("give way to an oscilloscope's Start and Increment", async () => {
    const { axis } = await read(
      `X,CH1,Start,Increment,\nSequence,Volt,-3e-4,1e-4\n${lines(6, (i) => `${i},${i % 2},`)}`,
    );
    expect([0, 1, 3, 4].map(axis.label)).toEqual(['-0.0003', '-0.0002', '0', '0.0001']);
    expect([axis.scale.step, axis.unit]).toEqual([1e-4, 's']);
  });
});

describe('dates that could be day first or month first', () => {
  const cells = '01/02/2024|02/02/2024|03/02/2024';

  test('need --dates', async () => {
    await expect(axisOf(cells)).rejects.toThrow(/line 3: .*--dates dmy or --dates mdy/);
    expect((await axisOf(cells, { dates: 'dmy' })).scale.step).toBe(1);
    expect((await axisOf(cells, { dates: 'mdy' })).scale.step).toBe(30);
  });

  test('are only labels when the step is given', async () => {
    expect((await axisOf(cells, { step: 1 })).scale).toBeUndefined();
  });

  test('give no step if they may be days without a year', async () => {
    expect((await axisOf('Jan-01|Jan-02|Jan-03')).scale).toBeUndefined();
  });

  test('may not mix', () => expect(axisOf('13/01/2024|14/01/2024|01/15/2024')).rejects.toThrow('line 4'));
});

describe('which column is the axis', () => {
  test('not a first column that rises and falls, however late', async () => {
    const { axis, values } = await read(`a,b\n${lines(9000, (i) => `${Math.sin(i / 2000)},${i % 3}`)}`);
    expect([axis, Object.keys(values)]).toEqual([undefined, ['a', 'b']]);
  });

  test('a column of dates, if the first is not monotonic', async () => {
    const { axis } = await read('y,date\n5,2024-01-01\n1,2024-01-02\n3,2024-01-03\n');
    expect(axis.name).toBe('date');
  });

  test('a named column of dates without punctuation, after a station number', async () => {
    const { axis } = await read('id,date,y\n7,20240131,5\n7,20240201,1\n7,20240202,3\n');
    expect([axis.name, axis.scale.step]).toEqual(['date', 1]);
  });

  test.each([
    ['an even column after row numbers', ',a,y\n0,0,5\n1,0.5,1\n2,1,3\n'],
    ['a position after frame numbers', 'frame,position,y\n0,400,5\n1,403,1\n2,404,3\n'],
  ])('%s is suggested, not taken', async (_, text) => {
    const { axis, warnings } = await read(text);
    expect([/^(a|position)$/.test(axis?.name), warnings]).toEqual([false, [expect.stringContaining('--x 2')]]);
  });

  test('a time that is out of order is a signal, with a warning', async () => {
    const { axis, warnings } = await read(`time,y\n${lines(20, (i) => `${(7 * i) % 20},${i % 3}`)}`);
    expect([axis, warnings]).toEqual([undefined, [expect.stringContaining('time is out of order')]]);
  });

  test.each([
    ['time_ms', 'ms'],
    ['t/s', 's'],
    ['x_min', undefined],
  ])('the name %s gives the unit %s', async (name, unit) => {
    expect((await read(table([0, 1, 2], name))).axis.unit).toBe(unit);
  });

  test('--x picks another or none', async () => {
    const text = 'n,t,y\n1,0,5\n2,0.5,6\n';
    expect((await read(text, { x: 'T' })).axis.scale.step).toBe(0.5);
    expect(Object.keys((await read(text, { x: 'none' })).values)).toEqual(['n', 't', 'y']);
  });

  test('its labels keep their digits, with a decimal point', async () => {
    expect((await axisOf('0,00|0,50|1,00')).label(1)).toBe('0.50');
  });
});
