export { despikeNarrow, despikeWide } from './despike';
export { turningPoints } from './turning-points';
export { unwrap } from './unwrap';
