import { median } from './measure.mjs';

export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

function describeResult({ name, items, error, rounds }, unit) {
  const nanoseconds = (median(rounds) * 1e6) / items;
  const rate = unit ? `   ${rounded(1e9 / nanoseconds)} ${unit}/s` : '';
  return `  ${name.padEnd(52)}${rounded(nanoseconds).padStart(10)} ns each   error ${error?.toExponential(0) ?? '-'}${rate}`;
}

function describeRatio({ label, value, low, high, atLeast, atMost, met }) {
  const bound = atLeast ? `≥ ${atLeast}` : atMost && `≤ ${atMost}`;
  const verdict = bound ? `, target ${bound}: ${met ? 'met' : 'MISSED'}` : '';
  return `  → ${label}: ${rounded(value)} (${rounded(low)} to ${rounded(high)})${verdict}`;
}

export function describeGroup({ name, unit, skipped, results, ratios }) {
  if (skipped) return `${name}\n  skipped: ${skipped}`;
  return [name, ...results.map((result) => describeResult(result, unit)), ...ratios.map(describeRatio)].join('\n');
}

export const describeCheck = ({ name, skipped, results }) =>
  `${name}: ${skipped ? `skipped, as ${skipped}` : `${results.length} contenders ran`}`;

export function describeTargets({ runtime, machine, groups }) {
  const targets = groups.flatMap(({ name, ratios }) =>
    ratios
      .filter((ratio) => ratio.atLeast ?? ratio.atMost)
      .map((ratio) => ({ ...ratio, label: `${name}: ${ratio.label}` })),
  );
  const missed = targets.filter((ratio) => !ratio.met);
  const tally = `${runtime} on ${machine}: ${targets.length - missed.length} of ${targets.length} targets met.`;
  return [tally, ...missed.map(describeRatio)].join('\n');
}
