// The files that the cold and the server rows read. Each includes some headers and defines one struct with members from them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './processes';

export interface Input {
  name: string;
  file: string;
  headers: string[];
  members: string;
  /** For both sides. */
  flags: string[];
  clangFlags: string[];
}

export const WINDOWS: Input = {
  name: 'windows.h',
  file: 'main.c',
  headers: ['windows.h'],
  members: 'DWORD id; HANDLE file; CRITICAL_SECTION lock; OVERLAPPED pending; RECT area; WIN32_FIND_DATAW found;',
  flags: ['--target=x86_64-w64-mingw32', '-isystem', '/usr/share/mingw-w64/include'],
  clangFlags: ['-fms-extensions'],
};

export const SDL_AND_UV: Input = {
  name: 'SDL.h and uv.h',
  file: 'main.c',
  headers: ['SDL2/SDL.h', 'uv.h'],
  members: 'SDL_Event event; SDL_Rect area; uv_loop_t loop; uv_tcp_t socket;',
  flags: [],
  clangFlags: [],
};

export const STANDARD_CXX: Input = {
  name: 'seven standard C++ headers',
  file: 'main.cpp',
  headers: ['string', 'vector', 'map', 'unordered_map', 'memory', 'functional', 'mutex'],
  members: `std::string name; std::vector<int> values; std::map<int, std::string> ordered;
  std::unordered_map<std::string, int> hashed; std::shared_ptr<int> owner; std::function<void(int)> done; std::mutex lock;`,
  flags: ['-std=c++17'],
  clangFlags: [],
};

export function sourceOf({ headers, members }: Input, bound: number): string {
  return `${headers.map((header) => `#include <${header}>\n`).join('')}\nstruct Record {\n  char text[${bound}];\n  ${members}\n};\n`;
}

/** A folder with the file and its compile command. */
export function projectOf(input: Input): string {
  const folder = join(scratch, input.name.replaceAll(/\W/g, '-'));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, input.file), sourceOf(input, 100));
  const command = {
    directory: folder,
    file: input.file,
    arguments: ['clang', ...input.flags, ...input.clangFlags, '-c', input.file],
  };
  writeFileSync(join(folder, 'compile_commands.json'), JSON.stringify([command]));
  return folder;
}
