// Every name here is supported for good. Add to these lists with care, and never take from them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as main from '../src/index.js';
import * as parallel from '../src/parallel/index.js';

const words = (text) => text.trim().split(/\s+/).sort();

const FUNCTIONS = words(`
  activeBackend createWorkspace stepOf
  smooth smoothAt smoothAxis smooth2d smoothingWeights chooseWindow standardErrors createSmoother smoothStream resample
  whittaker chooseLambda baseline estimateNoise smoothAdaptive createAdaptiveSmoother
  despike findPeaks peakAreas unwrap
  convolve decimate windowForCutoff
  DifferenceDiagonal exactWeights gramNorm gramPolynomial weightTable
  fft ifft rfft irfft fft2 ifft2 rfft2 irfft2 fftn ifftn rfftn irfftn fftShift ifftShift fftFrequencies rfftFrequencies
  filon fourierCoefficient fourierSeries fourierSeries2d spectrum spectrogram createSpectrogram stft istft`);

const TYPES = words(`
  Backend Grid GridResult ResultOf Samples Workspace
  ChooseWindowOptions Edges FitOptions Missing Smooth2dOptions SmoothAxisOptions SmoothOptions Smoother SmootherOptions
  SmoothingOptions StandardErrorsOptions WindowChoice ResampleOptions StreamOptions WeightedOptions
  Positions EstimateNoiseOptions NoiseEstimate SmoothAdaptiveOptions
  WhittakerOptions ChooseLambdaOptions BaselineOptions AdaptiveSmootherOptions DespikeOptions FindPeaksOptions Peak UnwrapOptions
  PeakArea PeakAreasOptions ConvolveOptions DecimateOptions WindowForCutoffOptions
  CoefficientOptions DiagonalOptions ExactWeights ExactWeightsOptions GramNormOptions GramPolynomialOptions
  WeightTableOptions WeightTableRow
  ComplexGrid ComplexGridResult ComplexResult ComplexResultOf ComplexSamples FilonIntegrals FilonOptions
  FourierCoefficient FourierCoefficientOptions FourierSeries FourierSeries2d FourierSeries2dOptions FourierSeriesOptions
  AxesOptions FftOptions Interleaved Spectrogram SpectrogramOptions LiveSpectrogram Stft StftOptions IstftOptions
  FourierTerm InverseRealOptions Norm RealGridSpectrum RealSpectrum Spectrum SpectrumOptions Taper TransformOptions`);

/** The names, types among them, that an index file passes on. */
function namesIn(path) {
  const source = readFileSync(path, 'utf8');
  const nested = Array.from(source.matchAll(/export \* from '\.\/(\w+)/g), (match) =>
    namesIn(`src/${match[1]}/index.ts`),
  );
  const listed = Array.from(source.matchAll(/\{([^}]*)\}/g), (match) => match[1].replace(/\btype\b|,/g, ' '));
  return words([...listed, ...nested.flat()].join(' '));
}

test('the main entry exports these names and no others', () => {
  expect(Object.keys(main).sort()).toEqual(FUNCTIONS);
  expect(namesIn('src/index.ts')).toEqual([...FUNCTIONS, ...TYPES].sort());
});

test('the parallel entry exports these names and no others', () => {
  expect(Object.keys(parallel)).toEqual(['createPool']);
  expect(namesIn('src/parallel/index.ts')).toEqual(words('createPool JobOptions Pool PoolOptions'));
});

test('the package has these entries and no others', () => {
  const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(exports).sort()).toEqual(words('. ./parallel ./worklet ./package.json'));
  expect(Object.keys(bin)).toEqual(['equispaced']);
});

test('the reference names every function', () => {
  const reference = readFileSync('docs/api.md', 'utf8');
  expect([...FUNCTIONS, 'createPool'].filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
});
