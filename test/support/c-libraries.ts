// Each target's real compiler, and where the real C library is when the compiler does not bring one.
const NEWLIB = ['-idirafter/usr/include/newlib'];
const clang = (triple) => ['clang-22', `--target=${triple}`];

export const C_COMPILERS = {
  'x86_64-linux-gnu': { command: ['gcc'], library: [] },
  'i686-linux-gnu': { command: ['i686-linux-gnu-gcc'], library: [] },
  'aarch64-linux-gnu': { command: ['aarch64-linux-gnu-gcc'], library: [] },
  'arm-linux-gnueabihf': { command: ['arm-linux-gnueabihf-gcc'], library: [] },
  'riscv64-linux-gnu': { command: ['riscv64-linux-gnu-gcc'], library: [] },
  'mips-linux-gnu': { command: ['mips-linux-gnu-gcc'], library: [] },
  'powerpc64-linux-gnu': { command: ['powerpc64-linux-gnu-gcc'], library: [] },
  'x86_64-windows-gnu': { command: ['x86_64-w64-mingw32-gcc'], library: [] },
  'i686-windows-gnu': { command: ['i686-w64-mingw32-gcc'], library: [] },
  'arm-none-eabi': { command: ['arm-none-eabi-gcc'], library: NEWLIB },
  'riscv32-unknown-elf': { command: ['riscv64-unknown-elf-gcc', '-march=rv32imac', '-mabi=ilp32'], library: NEWLIB },
  'xtensa-elf': { command: ['xtensa-lx106-elf-gcc'], library: ['-ffreestanding'] },
  avr: { command: ['avr-gcc'], library: [] },
  wasm32: {
    command: clang('wasm32'),
    library: ['--target=wasm32-wasi', '-nostdlibinc', '-isystem/usr/include/wasm32-wasi'],
  },
  'aarch64-apple-darwin': { command: clang('aarch64-apple-darwin'), library: null },
  'x86_64-apple-darwin': { command: clang('x86_64-apple-darwin'), library: null },
};
