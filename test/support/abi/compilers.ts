// The compiler that answers for each target.
export interface Compiler {
  family: 'gcc' | 'clang' | 'sdcc';
  /** For GCC, the prefix of its tools. */
  command: string;
  flags: string[];
}

const gcc = (triple: string, ...flags: string[]): Compiler => ({ family: 'gcc', command: `${triple}-`, flags });
const sdcc = (port: string): Compiler => ({ family: 'sdcc', command: 'sdcc', flags: [`-m${port}`] });

export const clang = (triple: string, ...flags: string[]): Compiler => ({
  family: 'clang',
  command: 'clang-22',
  flags: [`--target=${triple}`, ...flags],
});

/** clang stands in for MSVC and for MSP430's GCC, which Debian does not have. */
export const USUAL_COMPILERS: Record<string, Compiler> = {
  'x86_64-linux-gnu': gcc('x86_64-linux-gnu'),
  'i686-linux-gnu': gcc('i686-linux-gnu'),
  'aarch64-linux-gnu': gcc('aarch64-linux-gnu'),
  'arm-linux-gnueabihf': gcc('arm-linux-gnueabihf'),
  'riscv64-linux-gnu': gcc('riscv64-linux-gnu'),
  'mips-linux-gnu': gcc('mips-linux-gnu'),
  'powerpc64-linux-gnu': gcc('powerpc64-linux-gnu'),
  'x86_64-windows-gnu': gcc('x86_64-w64-mingw32'),
  'i686-windows-gnu': gcc('i686-w64-mingw32'),
  'x86_64-windows-msvc': clang('x86_64-pc-windows-msvc'),
  'i686-windows-msvc': clang('i686-pc-windows-msvc'),
  'aarch64-windows-msvc': clang('aarch64-pc-windows-msvc'),
  'aarch64-apple-darwin': clang('aarch64-apple-darwin'),
  'x86_64-apple-darwin': clang('x86_64-apple-darwin'),
  wasm32: clang('wasm32'),
  'arm-none-eabi': gcc('arm-none-eabi'),
  'riscv32-unknown-elf': gcc('riscv64-unknown-elf', '-march=rv32imac', '-mabi=ilp32'),
  'xtensa-elf': gcc('xtensa-lx106-elf'),
  msp430: clang('msp430'),
  avr: gcc('avr'),
  'mcs51-sdcc': sdcc('mcs51'),
  'stm8-sdcc': sdcc('stm8'),
};
