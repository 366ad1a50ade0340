import { smoothingEngines } from '../backend/smoothing.js';
import { Check } from '../core/check.js';
import { Channels } from './channels.js';

const NAME = 'equispaced-smoother';
/** Options of `createSmoother`. The node sets the channels and the times, and silence is what lies around its sound. */
const NOT_FOR_AUDIO = ['span', 'minSamples', 'channels', 'timed', 'edges', 'unwrap'];

/** Posts `{ backend, lag }` when it starts, or `{ error }` if it cannot. */
class SmootherProcessor extends AudioWorkletProcessor {
  private readonly channels: Channels;

  constructor(options: AudioWorkletNodeOptions) {
    super();
    const { numberOfInputs = 1, numberOfOutputs = 1, channelInterpretation = 'speakers', processorOptions } = options;
    try {
      const check = new Check(NAME);
      if (numberOfInputs !== 1) check.refuse('numberOfInputs', numberOfInputs, '1');
      if (numberOfOutputs !== 1) check.refuse('numberOfOutputs', numberOfOutputs, '1');
      if (!processorOptions) check.refuse('processorOptions', processorOptions, 'an object such as { window: 31 }');
      for (const name of NOT_FOR_AUDIO) {
        if (processorOptions?.[name] !== undefined) check.type(`${name} does not apply to an audio node: leave it out`);
      }
      check.done();
      this.channels = new Channels(processorOptions, channelInterpretation);
    } catch (error) {
      // Chromium leaves the message out of the node's processorerror event.
      this.port.postMessage({ error });
      throw error;
    }
    const backend = smoothingEngines.load(processorOptions.backend ?? 'auto');
    this.port.postMessage({ backend, lag: this.channels.lag });
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.channels.process(inputs[0], outputs[0]);
    // After one `false`, Chromium never calls again, even when a new source is connected.
    return true;
  }
}

registerProcessor(NAME, SmootherProcessor);
