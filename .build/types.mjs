// Rolls each entry's declarations up into one file.
import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

export function buildTypes() {
  for (const entry of ['index.d.ts', 'parallel/index.d.ts']) {
    const main = resolve('.build/modules', entry);
    const compilerOptions = { lib: ['es2020', 'dom'], module: 'nodenext', types: [], strict: true, skipLibCheck: true };
    const config = ExtractorConfig.prepare({
      configObject: {
        projectFolder: resolve(),
        mainEntryPointFilePath: main,
        newlineKind: 'lf',
        compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
        dtsRollup: { enabled: true, untrimmedFilePath: resolve('dist/esm', entry) },
        messages: {
          extractorMessageReporting: { default: { logLevel: 'none' } },
          tsdocMessageReporting: { default: { logLevel: 'none' } },
        },
      },
      packageJsonFullPath: resolve('package.json'),
    });
    // Its notes are of no use here, and standard output belongs to the script that follows.
    const messageCallback = (message) => Object.assign(message, { handled: message.logLevel !== 'error' });
    if (!Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded)
      throw new Error(`${entry} did not roll up`);
    copyFileSync(`dist/esm/${entry}`, `dist/cjs/${entry}`);
  }
}
