// Where a C library keeps its headers. The compiler's own folder and the C++ library are never listed: StructLens has
// its own for both.
import type { FileSystem } from '../base/file-system';
import { machineTarget } from '../targets/catalog';
import type { Target } from '../targets/target';
import type { Machine } from './model';
import { joinPath, normalizePath } from './paths';

const MACOS_SDKS = [
  '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk',
  '/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk',
];

/** Whether this machine's own headers describe the target. */
export function matchesMachine(target: Target, machine: Machine): boolean {
  const own = machineTarget(machine.platform, machine.arch);
  const kindOf = (row: Target): string =>
    [row.cpu, row.system, row.compiler, row.endian, row.scalars.pointer[0]].join();
  return own !== undefined && kindOf(own) === kindOf(target);
}

export function machineFolders(files: FileSystem, machine: Machine): string[] {
  if (machine.platform === 'win32') return existing(files, windowsSdkFolders(files, machine));
  if (machine.platform !== 'darwin')
    return sysrootFolders(files, '/', machineTarget(machine.platform, machine.arch)?.id ?? '');
  const [sdk] = existing(files, [machine.env.SDKROOT ?? '', ...MACOS_SDKS]);
  return existing(files, ['/usr/local/include', sdk ? joinPath(sdk, 'usr/include') : '', '/opt/homebrew/include']);
}

export function sysrootFolders(files: FileSystem, sysroot: string, triple: string): string[] {
  // Debian names the 32-bit x86 folder after the oldest CPU of the family.
  const multiarch = triple.replace(/^i686/, 'i386');
  const below = ['usr/local/include', `usr/include/${multiarch}`, 'usr/include', 'include'];
  return existing(files, [...new Set(below.map((folder) => joinPath(sysroot, folder)))]);
}

function windowsSdkFolders(files: FileSystem, { env }: Machine): string[] {
  const programs = env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)';
  const kits = joinPath(normalizePath(env.WindowsSdkDir ?? `${programs}\\Windows Kits\\10`), 'Include');
  const versions = (files.readDirectory(kits) ?? [])
    .filter((version) => files.stat(joinPath(kits, `${version}/um`)))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const wanted = env.WindowsSDKVersion?.replace(/\\$/, '');
  const version = versions.find((each) => each === wanted) ?? versions[0];
  return version ? ['ucrt', 'shared', 'um'].map((part) => joinPath(kits, `${version}/${part}`)) : [];
}

function existing(files: FileSystem, folders: readonly string[]): string[] {
  return folders.filter((folder) => folder && files.stat(folder)?.kind === 'directory');
}
