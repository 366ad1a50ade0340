// Debian's Node for ARM64 is older than the package asks for, and lacks the function by which the pool finds threads.
process.getBuiltinModule ??= require;
