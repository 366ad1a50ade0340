export { type FilonIntegrals, type FilonOptions, filon } from './series/filon.js';
export type { FourierCoefficient } from './series/harmonics.js';
export {
  type FourierCoefficientOptions,
  type FourierSeries,
  type FourierSeriesOptions,
  fourierCoefficient,
  fourierSeries,
} from './series/series.js';
export {
  type FourierSeries2d,
  type FourierSeries2dOptions,
  type FourierTerm,
  fourierSeries2d,
} from './series/series2d.js';
export { createSpectrogram, type LiveSpectrogram } from './spectra/live-spectrogram.js';
export type { SpectrumOptions } from './spectra/options.js';
export { type Spectrogram, type SpectrogramOptions, spectrogram } from './spectra/spectrogram.js';
export { type Spectrum, spectrum } from './spectra/spectrum.js';
export { type IstftOptions, istft, type Stft, type StftOptions, stft } from './spectra/stft.js';
export type { Taper } from './spectra/tapers.js';
export { fft, ifft, irfft, type RealSpectrum, rfft } from './transforms/fft.js';
export { fft2, ifft2, irfft2, rfft2 } from './transforms/fft2.js';
export { fftn, ifftn, irfftn, rfftn } from './transforms/fftn.js';
export { fftFrequencies, rfftFrequencies } from './transforms/frequencies.js';
export { fftShift, ifftShift } from './transforms/shift.js';
export type {
  AxesOptions,
  ComplexGrid,
  ComplexGridResult,
  ComplexResult,
  ComplexResultOf,
  ComplexSamples,
  FftOptions,
  Interleaved,
  InverseRealOptions,
  Norm,
  RealGridSpectrum,
  TransformOptions,
} from './transforms/types.js';
