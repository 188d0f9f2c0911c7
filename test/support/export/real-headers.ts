// Headers that Debian installs, each with the least number of records that it must give.
const includes = (...headers: string[]) => headers.map((header) => `#include <${header}>\n`).join('');

export const REAL_HEADERS = [
  {
    name: 'Linux UAPI',
    target: 'x86_64-linux-gnu',
    source: includes(
      ...['bpf', 'perf_event', 'videodev2', 'input', 'ip', 'tcp', 'io_uring', 'kvm', 'usb/ch9'].map(
        (name) => `linux/${name}.h`,
      ),
    ),
    flags: [],
    least: 300,
  },
  {
    name: 'glibc, libuv, SDL2 and SQLite',
    target: 'x86_64-linux-gnu',
    source: includes('uv.h', 'SDL2/SDL.h', 'sqlite3.h', 'elf.h', 'ucontext.h', 'netinet/ip.h', 'net/if.h'),
    flags: [],
    least: 250,
  },
  { name: 'Vulkan', target: 'x86_64-linux-gnu', source: includes('vulkan/vulkan.h'), flags: [], least: 700 },
  {
    name: 'windows.h',
    target: 'x86_64-windows-gnu',
    source: `#define WIN32_LEAN_AND_MEAN\n${includes('windows.h')}`,
    flags: ['-isystem', '/usr/share/mingw-w64/include'],
    least: 700,
  },
];
