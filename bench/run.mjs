import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runInChromium } from './runner/browser.mjs';
import { drawChart } from './runner/chart.mjs';
import { describeCheck, describeGroup, describeTargets } from './runner/describe.mjs';
import { runInNode } from './runner/node.mjs';

const USAGE = `Usage: npm run bench -- [WORD]... [--quick | --smoke] [--browser] [--list] [--output FOLDER]

  WORD       run only the groups whose names hold every word, in any letter case
  --quick    fewer and shorter rounds; with no WORD, only the main groups
  --smoke    check each contender's answer once, on smaller inputs, and time nothing
  --browser  run in Chromium
  --list     print the groups' names
  --output   where the JSON and the chart go (default bench/results)`;

function stop(message, status) {
  (status === 0 ? console.log : console.error)(message);
  process.exit(status);
}

function readArguments() {
  const flags = ['quick', 'smoke', 'browser', 'list', 'help'].map((name) => [
    name,
    { type: 'boolean', default: false },
  ]);
  try {
    return parseArgs({ options: { ...Object.fromEntries(flags), output: { type: 'string' } }, allowPositionals: true });
  } catch (error) {
    return stop(`${error.message}\n\n${USAGE}`, 2);
  }
}

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { values, positionals: words } = readArguments();
const { quick, smoke, browser, output = pathOf('results') } = values;
if (values.help) stop(USAGE, 0);

// A suite exports `groups`; runner/group.mjs says what they hold.
const suites = readdirSync(pathOf('suites')).map((file) => new URL(`suites/${file}`, import.meta.url).href);
const groupsOf = async (suite) => (await import(suite)).groups.map((group) => ({ ...group, suite }));
const chosen = (await Promise.all(suites.map(groupsOf)))
  .flat()
  .filter((group) => words.every((word) => group.name.toLowerCase().includes(word.toLowerCase())))
  .filter((group) => (group.quick || !quick || words.length > 0) && !(browser && group.nodeOnly));
const names = chosen.map((group) => group.name);
if (names.length === 0) stop(`No group matches '${words.join(' ')}'. --list prints their names.`, 2);
if (values.list) stop(names.join('\n'), 0);

const groups = [];
function report(group) {
  groups.push(group);
  console.log(smoke ? describeCheck(group) : `${describeGroup(group)}\n`);
}
const pace = quick ? 'quick' : 'full';
const runtime = await (browser ? runInChromium : runInNode)(chosen, smoke ? 'smoke' : pace, report);
if (smoke) stop(`No wrong answer in ${runtime}.`, 0);

const run = { runtime, machine: `${cpus().length} × ${cpus()[0]?.model.trim()}`, date: new Date(), quick, groups };
const stem = join(output, browser ? 'chromium' : 'node');
mkdirSync(output, { recursive: true });
writeFileSync(`${stem}.json`, `${JSON.stringify(run, null, 1)}\n`);
writeFileSync(`${stem}.svg`, drawChart(run));
console.log(`${describeTargets(run)}\nWrote ${stem}.json and ${stem}.svg`);
