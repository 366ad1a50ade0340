// A text table. The first lines settle the layout; the rest stream past and only what is selected is kept.
import { badData } from '../../failure.js';
import { findLayout } from '../layout/layout.js';
import { isComment } from '../layout/vocabulary.js';
import type { ReadOptions, Recording } from '../recording.js';
import type { Source } from '../source.js';
import { rangeOf, readLines } from '../text/lines.js';
import { RowReader } from './rows.js';
import { wrappedReader } from './wrapped.js';

/** The layout is read from this many lines with digits, or from fewer if they are long. */
const HEAD = { lines: 2000, characters: 500_000, fewestLines: 16, mostLines: 100_000 };

export async function readDelimited(source: Source, options: ReadOptions): Promise<Recording> {
  const range = rangeOf(options);
  const from = Math.max(range.from, (options.header ?? 0) + 1);
  const head: string[] = [];
  const header: { names?: string; units?: string } = {};
  let reader: ReturnType<typeof begin> | undefined;
  let [seen, characters] = [0, 0];
  const begin = () => {
    if (head.every((line) => line.trim() === '')) {
      throw badData(`the input is empty${from > 1 ? ` after line ${from - 1}` : ''}`);
    }
    const layout = findLayout({ lines: head, from, ...header }, options);
    const begun = layout.wrapped ? wrappedReader(layout, options) : new RowReader(layout, options);
    for (let line = layout.firstLine; line < from + head.length; line++) begun.read(head[line - from], line);
    return begun;
  };
  const remarks = await readLines(source, range.to, (text, line) => {
    if (reader) return reader.read(text, line);
    if (line === options.header) header.names = text;
    if (options.header && line === options.header + 1 && line < from) header.units = text;
    if (line < from) return;
    head.push(text);
    if (/\d/.test(text) && !isComment(text)) seen++;
    characters += text.length;
    const long = characters >= HEAD.characters && (seen >= HEAD.fewestLines || characters >= 40 * HEAD.characters);
    if (long || seen >= HEAD.lines || head.length >= HEAD.mostLines) reader = begin();
  });
  reader ??= begin();
  const recording = reader.finish();
  recording.remarks.unshift(...remarks);
  recording.warnings.unshift(...reader.layout.warnings);
  return { ...recording, rateHint: reader.layout.rateHint };
}
