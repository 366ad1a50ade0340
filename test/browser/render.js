// Runs in the page.

/**
 * Plays `clips` of `{ at, channels }` through the worklet in an OfflineAudioContext. Each is connected only at its
 * frame `at`, a multiple of 128. Returns the rendered channels and the processor's message.
 */
export async function render({ clips, length, node: options }) {
  const context = new OfflineAudioContext(options.outputChannelCount?.[0] ?? 2, length, 32_768);
  await context.audioWorklet.addModule('/dist/worklet.js');
  const node = new AudioWorkletNode(context, 'equispaced-smoother', options);
  node.connect(context.destination);
  const posted = new Promise((resolve) => {
    node.port.onmessage = ({ data }) => resolve(data);
  });

  for (const { at, channels } of clips) {
    const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
    for (const [c, samples] of channels.entries()) buffer.copyToChannel(Float32Array.from(samples), c);
    const play = () => {
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(node);
      source.start();
    };
    if (at === 0) play();
    else
      context
        .suspend(at / context.sampleRate)
        .then(play)
        .then(() => context.resume());
  }
  const rendered = await context.startRendering();
  const output = Array.from({ length: rendered.numberOfChannels }, (_, c) => Array.from(rendered.getChannelData(c)));
  return { message: await posted, output };
}

/** What the browser itself makes of `channels` when it mixes them to `count`. */
export async function mix({ channels, count, channelInterpretation }) {
  const context = new OfflineAudioContext(count, channels[0].length, 32_768);
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  for (const [c, samples] of channels.entries()) buffer.copyToChannel(Float32Array.from(samples), c);
  const source = new AudioBufferSourceNode(context, { buffer });
  const mixer = new GainNode(context, { channelCount: count, channelCountMode: 'explicit', channelInterpretation });
  source.connect(mixer).connect(context.destination);
  source.start();
  const rendered = await context.startRendering();
  return Array.from({ length: count }, (_, c) => Array.from(rendered.getChannelData(c)));
}
