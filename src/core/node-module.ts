/** One of Node's modules, where the host has it. It is asked for at run time, so bundlers see no import. */
export function nodeModule<Module>(name: string): Module | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): Module | undefined } };
  try {
    return process?.getBuiltinModule?.(name);
  } catch {
    // Edge runtimes stand in for Node's functions with ones that throw.
    return undefined;
  }
}
