import { describe, expect, test } from 'vitest';
import { lines, read } from '../support.js';

const y = [1.5, 7.25, -3];
const BODY = '0,1.5\n1,7.25\n2,-3\n';

describe('exports that hold the same three samples', () => {
  test.each([
    ['a title and metadata', `Run 7\nOperator,Ann\nPoints,3\n\nt,y\n${BODY}`, 'y'],
    ['a title with as many cells as the table', `Sample,quartz\nt,y\n${BODY}`, 'y'],
    ['a title with an open quote', `"Run 7\n"t","y"\n${BODY}`, 'y'],
    ['a date as the title', `2024-01-31\nt,y\n${BODY}`, 'y'],
    ['more metadata than data', `${lines(15, (i) => `Setting ${i}\t${i}`)}t,y\n${BODY}`, 'y'],
    ['metadata straight above a table without a header', `Sample rate,1000\n${BODY}`, 'column 2'],
    ['a units row', `t,y\ns,mV\n${BODY}`, 'y'],
    ['dashes for units', `t,y\n,-\n${BODY}`, 'y'],
    ['names and units in comments', `#t y\n#s m/s\n${BODY.replaceAll(',', ' ')}`, 'y'],
    ['a second table of another width', `t,y\n${BODY}\nn,a,b\n0,1,2\n`, 'y'],
    ['nanoamperes as a unit', `t,y\ns,nA\n${BODY}`, 'y'],
    ['group names above the names', `,Probe\nt,y\n${BODY}`, 'y'],
    ['a header in a comment', `# made by savetxt\n# t y\n${BODY.replaceAll(',', ' ')}`, 'y'],
    ['a number as a column name', `wavelength,450\n${BODY}`, '450'],
    ['a pandas frame without names', `,0\n${BODY}`, '0'],
    ['a rule under the header', 't   y\n--- ----\n0   1.5\n1  7.25\n2    -3\n', 'y'],
    ['names of several words between spaces', 'Time (s) Force (N)\n0 1.5\n1 7.25\n2 -3\n', 'Force (N)'],
    ['a Markdown table', '```\n| t | y |\n|---|---|\n| 0 | 1.5 |\n| 1 | 7.25 |\n| 2 | -3 |\n```\n', 'y'],
    ['a separator hint for Excel', 'sep=;\nt;y\n0;1,5\n1;7,25\n2;-3\n;\n;\n', 'y'],
    ['commas padded with tabs', 't,\ty\n0,\t1.5\n1,\t7.25\n2,\t-3\n', 'y'],
    ['decimal commas between spaces', 't y\n0,0 1,5\n0,5 7,25\n1,0 -3\n', 'y'],
    ['quoted decimal commas', 't,y\n0,"1,5"\n1,"7,25"\n2,-3\n', 'y'],
    ['one column with decimal commas', 'y\n1,5\n7,25\n-3\n', 'y'],
    ['one column under a title', 'Run 7\nforce\n1.5\n7.25\n-3\nEND\n', 'force'],
    ['one column with a unit', 'force\nkN\n1.5\n7.25\n-3\n', 'force'],
    ['Fortran exponents and a typographic minus', 't,y\n0,1.5D+00\n1,.725E1\n2,−3.\n', 'y'],
    [
      'remarks with separators, quotes and line breaks',
      't,y,note\n0,1.5,"a, ""b""\nc"\n1,7.25,5" disk\n2,-3,x, z\n',
      'y',
    ],
    ['labels before the axis', 'id,t,y\nA,0,1.5\n#2,1,7.25\nC,2,-3\nTotal,,5.75\n', 'y'],
    ['comments between rows', 't,y\n0,1.5\n# paused\n1,7.25\n2,-3\n', 'y'],
    ['a summary below', `t,y\n${BODY}Mean,1.9\nMax,7.25\n`, 'y'],
    ['a footer in prose', `t,y\n${BODY}Exported by the logger on 2024-01-31\n"Thanks\n`, 'y'],
    ['a row count below', `t,y\n${BODY}(3 rows)\n`, 'y'],
    ['a footer after a blank line', `t,y\n${BODY}\nDrift,0.2\n`, 'y'],
    [
      'single quotes, as from PhysioNet',
      `'time','y'\n'm:ss.mmm','mV'\n'0:00.000',1.5\n'0:00.004',7.25\n'0:00.008',-3\n`,
      'y',
    ],
    ['row names from R', '"y"\n"1" 1.5\n"2" 7.25\n"3" -3\n', 'y'],
    ['a sample name above the names', `s1,\nWavelength (nm),Abs\n${BODY}`, 'Abs'],
    ['settings above an empty first column', 'Version\t2\nDate\t2024/01/31\nX\ty\n\t1.5\n\t7.25\n\t-3\n', 'y'],
    ['a DOS end of file', `t,y\n${BODY}\x1a`, 'y'],
    [
      'a LabVIEW measurement file',
      'LabVIEW Measurement\t\nWriter_Version\t2\nDate\t2024/01/31\nTime\t10:00:00,5\n***End_of_Header***\t\n\t\nChannels\t1\t\n' +
        'Samples\t3\t\nX0\t0,0E+0\t\nDelta_X\t0,001\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n' +
        '0,000\t1,500000\tstart\n0,001\t7,250000\n0,002\t-3,000000\n',
      'Voltage',
    ],
    [
      'a Campbell logger table',
      '"TOA5","Site","CR1000","1234"\n"TIMESTAMP","AirT"\n"TS","Deg C"\n"","Avg"\n' +
        '"2024-01-31 00:00:00",1.5\n"2024-01-31 00:10:00",7.25\n"2024-01-31 00:20:00",-3\n',
      'AirT',
    ],
    [
      'a Rigol trace with its increment',
      `X,CH1,Start,Increment,\nSequence,Volt,-6e-3,1e-5\n${BODY.replaceAll('\n', ',\n')}`,
      'CH1',
    ],
  ])('%s', async (_, text, name) => {
    const { values, axis } = await read(text);
    expect(values).toEqual({ [name]: y });
    expect(axis?.scale.uneven).toBeUndefined();
  });
});

describe('a line that is not a proper row is reported, never dropped', () => {
  test.each([
    ['a bad value in the first row', 't,y\n0,oops\n1,2\n2,3\n', 'line 2: "oops" in y'],
    ['a bad value in the last row', 't,y\n0,1\n1,2\n2,oops\n', 'line 4: "oops" in y'],
    ['a bad value in a first row without a header', '0,oops\n1,2\n2,3\n', 'line 1: "oops"'],
    ['a bad axis in the first row', 't,y\noops,1\n1,2\n2,3\n', 'line 2: "oops"'],
    ['a bad axis in a first row without a header', 'O,1\n1,2\n2,3\n', 'line 1: "O"'],
    ['a letter that could be a name in the first row', 't,y\nx,1\n1,2\n2,3\n', 'line 2: "x"'],
    ['a dash as the first cell of one column', 'y\n-\n2\n3\n', 'line 2: "-"'],
    ['two words as the last cell of one column', 'y\n1\n2\nno data\n', 'line 4: "no data"'],
    ['an empty axis', 't,y\n0,1\n1,2\n2,3\n,6\n', 'line 5: the axis t has no value'],
    ['a first row without its axis', ',1.5\n0,1\n1,2\n', 'line 1: the axis'],
    ['a bad axis in the first two rows', 't,y\nx,1\nx,2\n2,3\n3,4\n4,1\n', 'line 3: "x"'],
    ['a bad first row above a stray word', 't,y\n0,oops\njunk\n1,2\n2,3\n', 'line 2: "oops"'],
    ['another separator in the first row', 't,y\n0 1\n1,2\n2,3\n3,1\n', 'line 2: "0 1"'],
    ['a column without values', 't,y\n0,\n1,\n2,\n', 'no column of numbers besides the axis t'],
    ['a bad axis in the last row', 't,y\n0,1\n1,2\noops,3\n', 'line 4: "oops" in t'],
    ['a bad axis in a last row between blank lines', 't,y\n\n0,1\n\n1,2\n\noops,3\n', 'line 7'],
    ['a first row that is all bad', 't,y\noops,oops\n1,2\n2,3\n', 'line 2'],
    ['a first row of errors', 't,y\n#REF!,#REF!\n1,2\n2,3\n', 'line 2'],
    ['a last row that is all bad', 't,y\n0,1\n1,2\noops,oops\n', 'line 4'],
    ['a bad first cell of one column', 'y\noops\n2\n3\n', 'line 2: "oops"'],
    ['a damaged first number of one column', '1.2.3\n2\n3\n', 'line 1: "1.2.3"'],
    ['a bad last cell of one column', 'y\n1\n2\noops\n', 'line 4: "oops"'],
    ['a spreadsheet error, which is no comment', 'y\n1\n#DIV/0!\n3\n4\n', 'line 3: "#DIV/0!"'],
    ['a bad first date', 'date,y\n2023-02-29,1\n2023-03-01,2\n2023-03-02,3\n', 'line 2: "2023-02-29"'],
    ['a bad last date', 'date,y\n2023-02-27,1\n2023-02-28,2\n2023-02-29,3\n', 'line 4: "2023-02-29"'],
    ['a last row cut short', 't,a,b\n0,1,2\n1,2,3\n2,3', 'line 4 has 2 cells where the table has 3'],
    ['a first row cut short', 't,a,b\n0,1\n1,2,3\n2,3,4\n', 'line 2 has 2 cells'],
    ['a missing cell between spaces', 't a b\n0 1 2\n1   3\n2 3 4\n', 'line 3 has 2 cells'],
    ['thousands without quotes', 't,y\n0,998\n1,999\n2,1,000\n', 'line 4 has 3 cells'],
    ['a repeated header', 't,y\n0,1\n1,2\nt,y\n2,3\n', 'line 4'],
    ['rows after a footer', 't,y\n0,1\n1,2\n\nSecond run\n0,3\n', 'line 5'],
    ['a quote left open', 't,y,note\n0,1,"a\n1,2,b\n2,3,c\n', 'line 2 opens a quote'],
    ['infinity', 't,y\n0,1\n1,Infinity\n2,3\n', 'line 3'],
    ['an overflow', 't,y\n0,1\n1,1e999\n2,3\n', 'not a finite number'],
    ['hexadecimal', 't,y\n0,1\n1,0x10\n2,3\n', 'line 3'],
    ['a number with a unit', 't,y\n0,1 V\n1,2 V\n2,3 V\n', 'line 2: "1 V" in y'],
    ['a bad cell far down', `t,y\n${lines(9000, (i) => `${i},${i === 8000 ? '1..5' : 1}`)}`, 'line 8002: "1..5"'],
    ['a header alone', 't,y\n', 'no table of numbers'],
    ['nothing', '\n', 'empty'],
  ])('%s', (_, text, message) => expect(read(text)).rejects.toThrow(message));

  test('--skip and --na are the ways out that the message names', async () => {
    await expect(read('1948 2023\n0 1 2\n1 5 3\n2 4 1\n')).rejects.toThrow('--skip 1');
    expect((await read('1948 2023\n0 1 2\n1 5 3\n2 4 1\n', { skip: 1 })).values['column 3']).toEqual([2, 3, 1]);
    expect((await read('y\noops\n2\n3\n', { na: ['oops'] })).values.y).toEqual([Number.NaN, 2, 3]);
  });

  test('a bad cell in a column that is not used does no harm', async () => {
    expect((await read('t,a,b\n0,1,2\n1,oops,3\n2,3,4\n', { column: ['b'] })).values).toEqual({ b: [2, 3, 4] });
  });
});

describe('decimal marks and thousands', () => {
  test.each([
    ['t,y\n0,"1,234.5"\n1,999.5\n2,"1,000,000.0"\n', [1234.5, 999.5, 1e6]],
    ['t;y\n0;1.234,5\n1;999,5\n2;1.000.000,0\n', [1234.5, 999.5, 1e6]],
    ["t;y\n0;1'234.5\n1;999.5\n2;1'000'000\n", [1234.5, 999.5, 1e6]],
    ['t;y\n0;1 234,5\n1;999,5\n2;1\u202f000\u202f000\n', [1234.5, 999.5, 1e6]],
    ['t,y\n0.5,"1,234"\n1.5,999\n2.5,"2,000"\n', [1234, 999, 2000]],
    ['t\ty\n0,5\t1,234\n1,5\t2,500\n2,5\t3\n', [1.234, 2.5, 3]],
    ['t,y\n0,1.234\n1,2.500\n2,3\n', [1.234, 2.5, 3]],
  ])('%j', async (text, expected) => expect((await read(text)).values.y).toEqual(expected));

  test.each([
    ['t\ty\n0\t1,234\n1\t2,500\n', [1234, 2500], [1.234, 2.5]],
    ['t,y\n0,"1,234"\n1,999\n', [1234, 999], [1.234, 999]],
    ['t;y\n0;1.234\n1;999\n', [1.234, 999], [1234, 999]],
  ])('%j needs --decimal', async (text, point, comma) => {
    await expect(read(text)).rejects.toThrow(/line 2: .*--decimal/);
    expect((await read(text, { decimal: 'point' })).values.y).toEqual(point);
    expect((await read(text, { decimal: 'comma' })).values.y).toEqual(comma);
  });

  test('a stray comma among points is not taken for thousands', () =>
    expect(read('t;y\n0;0.125\n1;2,500\n2;2.400\n')).rejects.toThrow('line 3'));

  test('between semicolons, 1,234 has a decimal comma and a warning', async () => {
    const { values, warnings } = await read('t;y\n0;1,234\n1;2,500\n');
    expect(values.y).toEqual([1.234, 2.5]);
    expect(warnings.join()).toMatch(/line 2: .*--decimal point/);
  });

  test('bare pairs such as 3,14 are one number or two', async () => {
    const text = '3,14\n1,5\n9,26\n';
    await expect(read(text)).rejects.toThrow('one number or two');
    expect((await read(text, { decimal: 'comma' })).values).toEqual({ 'column 1': [3.14, 1.5, 9.26] });
    expect((await read(text, { decimal: 'point' })).values['column 2']).toEqual([14, 5, 26]);
    await expect(read('y\n1,5\n2,5\n3,5\n')).rejects.toThrow('one number or two');
    expect((await read('y\n0,5\n1,5\n4,5\n9,5\n')).values).toEqual({ y: [0.5, 1.5, 4.5, 9.5] });
    expect((await read('1,14\n2,5\n3,26\n')).values).toEqual({ 'column 2': [14, 5, 26] });
  });

  test('a slow signal with decimal commas is not an axis and a column', async () => {
    const { values } = await read(`y\n${lines(30, (i) => `${20 + Math.floor(i / 10)},${i % 10}`)}`);
    expect(values.y[13]).toBe(21.3);
  });

  test('decimals that first appear far down are read', async () => {
    const { values } = await read(`t;y\n${lines(5000, (i) => `${i};0`)}5000;0,5\n5001;1,234\n`);
    expect(values.y.slice(-2)).toEqual([0.5, 1.234]);
  });
});

describe('gaps', () => {
  test('keep their rows, also at the ends', async () => {
    const gap = Number.NaN;
    expect((await read('t,y\n0,\n1,2\n2,NA\n3,NaN\n4,5\n5,\n')).values.y).toEqual([gap, 2, gap, gap, 5, gap]);
    expect((await read('y\nNA\n2\n""\n#N/A\n5\nnan\n')).values.y).toEqual([gap, 2, gap, gap, 5, gap]);
    expect((await read('y\n""\n2\n5\n""\n')).values.y).toEqual([gap, 2, 5, gap]);
    expect((await read('a,b\n5,1\n,\n2,3\n7,4\n,\n')).values.b).toEqual([1, gap, 3, 4]);
  });

  test('a numeric --na matches any spelling, and spares the axis', async () => {
    const { values, axis } = await read('t;y\n-99,99;1,5\n-98,99;-99,990\n-97,99;2\n', { na: ['-99.99'] });
    expect(values.y).toEqual([1.5, Number.NaN, 2]);
    expect(axis.scale.uneven).toBeUndefined();
  });

  test('a likely code for a gap gets a warning', async () => {
    expect((await read('t,y\n0,315.7\n1,-99.99\n2,317.5\n')).warnings.join()).toMatch(/line 3: .*--na -99.99/);
    expect((await read('t,y\n0,20\n1,999\n2,950\n')).warnings).toEqual([]);
  });

  test('a column that starts far down is kept', async () => {
    const { values } = await read(`t,a,b\n${lines(5000, (i) => `${i},1,${i < 4999 ? '' : 7}`)}`);
    expect(values.b.slice(-2)).toEqual([Number.NaN, 7]);
  });
});

describe('columns', () => {
  const text = 'Time (s),Force (N),b,B,note\n0,5,6,7,x\n1,8,9,1,y\n';

  test.each([
    ['2', 'Force (N)'],
    ['FORCE (n)', 'Force (N)'],
    ['force', 'Force (N)'],
    ['B', 'B'],
  ])('%s finds %s', async (key, name) =>
    expect(Object.keys((await read(text, { column: [key] })).values)).toEqual([name]),
  );

  test('a wrong choice is explained', async () => {
    await expect(read(text, { column: ['z'] })).rejects.toThrow('Force (N), b, B');
    await expect(read(text, { column: ['note'] })).rejects.toThrow('line 2: "x" in note');
    await expect(read('t,a,a\n0,1,2\n1,2,3\n', { column: ['a'] })).rejects.toThrow('columns 2 and 3');
  });

  test('settings listed beside the first rows are not a signal', async () => {
    const settings = ['Record Length,50', 'Sample Interval,0.5', 'Source,CH1', 'Vertical Units,V', 'Pt Fmt,Y'];
    const { values, axis } = await read(lines(50, (i) => `${settings[i] ?? ','},,${i / 2},${i % 3},`));
    expect(Object.keys(values)).toEqual(['column 5']);
    expect([values['column 5'].length, axis.scale.step]).toEqual([50, 0.5]);
  });

  test('an earlier table is not passed over in silence', async () => {
    const { warnings } = await read('n,y\n1,5\n2,6\n\nt,a,b\n0,1,2\n1,3,4\n2,3,4\n');
    expect(warnings.join()).toMatch(/line 2 .* line 6/);
  });

  test('the remarks say what was passed over', async () => {
    const { remarks } = await read('Title\nt;y;note\n0;1,5;a\n\n# c\n1;2;b\nTotal;3,5;\n');
    expect(remarks.join('; ')).toBe(
      'semicolons; decimal commas; left out note (not numeric); skipped 1 line above, 1 comment, 1 blank line, 1 line below, from "Total;3,5;"',
    );
  });
});

describe('encodings and limits', () => {
  test('Windows-1252 is more than Latin-1', async () => {
    const { signals, remarks } = await read(Buffer.from('t,\x80 \x96 \xb5\n0,1\n1,2\n', 'latin1'));
    expect([signals[0].name, remarks[0]]).toEqual(['€ – µ', 'Windows-1252']);
  });

  test.each([
    ['PK\x03\x04 workbook', 'save the table as CSV'],
    ['\x01\x02\x03\x04\x05', 'neither text nor WAV'],
    [`t,y\n${'1'.repeat(1_000_001)}`, 'line 2 is longer than the limit of 1,000,000'],
    [`${'1,'.repeat(16_385)}\n`, 'line 1 has more than the limit of 16,384 columns'],
  ])('refusal %#', (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe('what the first rows do not show is not guessed', () => {
  test('a word in a column that was empty until then', async () => {
    const text = `t,y,z\n${lines(2600, (i) => `${i},1,${i < 2500 ? '' : i === 2500 ? 'lost' : 1}`)}`;
    await expect(read(text)).rejects.toThrow('line 2502: "lost" in z');
  });

  test('a point that may group thousands, after whole numbers between semicolons', async () => {
    const text = `t;y\n${lines(2600, (i) => `${i};${i < 2500 ? i % 900 : '1.234'}`)}`;
    await expect(read(text)).rejects.toThrow(/line 2502: .*--decimal/);
    expect((await read(text, { decimal: 'comma' })).values.y[2500]).toBe(1234);
  });
});

test('a first row with a number for its date is not the header', () =>
  expect(read('date,y\n45322,1.5\n2024-02-01,7.25\n2024-02-02,-3\n')).rejects.toThrow('line 2: "45322" is not a date'));

test('NUL bytes pad a cell, but do not join the digits around them', async () => {
  expect((await read('t,y\n0,1\0\0\n1,2\n\0\0\0')).values.y).toEqual([1, 2]);
  await expect(read(`t,y\n${BODY}3,1\x00\x0023\n4,5\n`)).rejects.toThrow('line 5');
});

describe('a doubtful choice of column gets a warning', () => {
  test('one that is left out for its many bad cells', async () => {
    const { warnings } = await read(`t,y,z\n${lines(12, (i) => `${i},${i < 9 ? '<0.5' : 1},${i % 3}`)}`);
    expect(warnings).toEqual([expect.stringContaining('line 2: "<0.5" in y')]);
  });

  test('a number that is also the name of another', async () => {
    const { warnings } = await read('x-axis,1,2\n0,5,6\n1,3,4\n', { column: ['2'] });
    expect(warnings).toEqual([expect.stringContaining('named "2" is number 3')]);
  });
});
