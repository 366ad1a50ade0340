import type { Smoother } from '../smoothing/live/frames.js';
import { createSmoother, type SmootherOptions } from '../smoothing/live/smoother.js';
import { mixInto } from './mixing.js';

/** A smoother for each channel of an input that has this many. */
interface FilterBank {
  readonly smoothers: readonly Smoother[];
  /** Samples of silence still needed to empty the windows. */
  tail: number;
}

/**
 * Smooths audio whose channel count may change. Each count has its own filter bank, which hears silence while the input
 * has another. Smoothing is linear, so mixing the banks' outputs is the same as smoothing the mixed input. Only a new
 * channel count or a change of block length allocates.
 */
export class Channels {
  readonly lag: number;
  private readonly banks: FilterBank[] = [];
  private block = new Float32Array(0);
  private started = false;

  constructor(
    private readonly options: SmootherOptions,
    private readonly interpretation: ChannelInterpretation,
  ) {
    this.lag = createSmoother(options).lag;
  }

  process(input: readonly Float32Array[], output: readonly Float32Array[]): void {
    const { banks } = this;
    if (this.block.length !== output[0].length) this.block = new Float32Array(output[0].length);
    for (let c = 0; c < output.length; c++) output[c].fill(0);

    let heard = input.length === 0;
    for (let b = 0; b < banks.length; b++) {
      const bank = banks[b];
      if (bank.smoothers.length === input.length) {
        heard = true;
        this.run(bank, input, output);
      } else if (bank.tail > 0) this.run(bank, undefined, output);
    }
    if (!heard) this.run(this.addBank(input.length), input, output);
    this.started = true;
  }

  private addBank(count: number): FilterBank {
    const smoothers = Array.from({ length: count }, () => createSmoother(this.options));
    // A smoother takes its past to equal its first sample, and this bank's past was silence.
    if (this.started) for (const smoother of smoothers) smoother.push(0);
    const bank = { smoothers, tail: 0 };
    this.banks.push(bank);
    return bank;
  }

  /** Adds to `output` what a bank makes of `input`, or of silence. */
  private run(bank: FilterBank, input: readonly Float32Array[] | undefined, output: readonly Float32Array[]): void {
    const { block } = this;
    const { smoothers } = bank;
    for (let c = 0; c < smoothers.length; c++) {
      smoothers[c].process(input ? input[c] : block.fill(0), block);
      mixInto(output, block, c, smoothers.length, this.interpretation);
    }
    bank.tail = input ? this.options.window - 1 : bank.tail - block.length;
  }
}
