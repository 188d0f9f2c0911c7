import assert from 'node:assert/strict';
import { test } from 'node:test';
import { splitPosix, splitWindows } from '../../../src/project/command-line';
import { createConfiguration } from '../../../src/project/configuration';
import { readText } from '../../../src/project/json-file';
import { languageByContent } from '../../../src/project/language';
import { isInside, normalizePath, relativePath, resolvePath } from '../../../src/project/paths';
import { createProjects } from '../../../src/project/project';
import { memoryFiles } from '../../support/memory-files';

const LINUX = { platform: 'linux', arch: 'x64', env: {} };
const WINDOWS = { platform: 'win32', arch: 'x64', env: {} };

/** A disk that takes drive letters and backslashes, in any letter case. */
function windowsFiles(contents) {
  const inner = (path) => `/${path.replaceAll('\\', '/').toLowerCase()}`;
  const files = memoryFiles(
    Object.fromEntries(Object.entries<string>(contents).map(([path, text]) => [inner(path), text])),
  );
  const [stat, readFile, readDirectory] = [files.stat, files.readFile, files.readDirectory].map(
    (call) => (path) => call(inner(path)),
  );
  return { stat, readFile, readDirectory, realPath: (path) => path } as typeof files;
}

function configured(contents, path, { machine = LINUX, roots = ['/p'], overrides = {} } = {}) {
  const texts = Object.entries(contents).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  const files = (machine === WINDOWS ? windowsFiles : memoryFiles)(Object.fromEntries(texts));
  const projects = createProjects(files, machine, roots);
  const configuration = createConfiguration(files, machine, projects, overrides, (file) => readText(files, file));
  const { names, origin } = configuration.targets(path);
  const options = configuration.options(path, names[0], configuration.language(path).language);
  return {
    ...options,
    names,
    origin,
    macros: options.defines.map(({ name, body }) => `${name}=${body}`),
    problems: projects.problems,
  };
}

const database = (command, file = '/p/a.c') => [{ directory: '/p/build', file, command }];

test('commands are split by the shell’s rules and by Windows’', () => {
  assert.deepEqual(splitPosix(String.raw`cc -DA=\"x\ y\" '-I a b' "-DB=\"q\" \n" ''`), [
    'cc',
    '-DA="x y"',
    '-I a b',
    '-DB="q" \\n',
    '',
  ]);
  assert.deepEqual(splitWindows(String.raw`"C:\Program Files\cl.exe" /I"a b\\" /DA=\"x\" \\host\d`), [
    String.raw`C:\Program Files\cl.exe`,
    '/Ia b\\',
    '/DA="x"',
    String.raw`\\host\d`,
  ]);
});

for (const folder of ['', 'build/', 'cmake-build-debug/', 'out/build/x64-debug/']) {
  test(`compile_commands.json is found in ${folder || 'the root'}`, () => {
    const found = configured(
      { [`/p/${folder}compile_commands.json`]: database('cc -DA -I../inc -c /p/a.c') },
      '/p/a.c',
    );
    assert.deepEqual([found.macros, found.includeFolders], [['A=1'], ['/p/inc']]);
  });
}

test('arguments, launchers and nested response files are read', () => {
  const entry = { directory: '/p/build', file: '../a.c', arguments: ['ccache', 'avr-gcc', '@one.rsp', '../a.c'] };
  const found = configured(
    { '/p/compile_commands.json': [entry], '/p/build/one.rsp': '-DA\n@two.rsp', '/p/build/two.rsp': '"-DB=x y"' },
    '/p/a.c',
  );
  assert.deepEqual(
    [found.names, found.origin, found.macros, found.target.assumptions],
    [['avr'], 'compile-command', ['A=1', 'B=x y'], []],
  );
});

test('a lost response file, an unknown compiler and a broken database each make layouts assumed', () => {
  const assumption = (content) =>
    configured({ '/p/compile_commands.json': content }, '/p/a.c').target.assumptions.join();
  assert.match(assumption(database('cc @gone.rsp')), /gone\.rsp/);
  assert.match(assumption(database('sh4-elf-gcc -c')), /'sh4-elf-gcc' is not known/);
  assert.match(assumption('[{'), /compile_commands\.json cannot be used/);
});

test('a broken database gives one problem that names it', () => {
  for (const content of ['[{"file": ', '{}', '[{}, {}]']) {
    const { problems } = configured({ '/p/compile_commands.json': content }, '/p/src/a.c');
    assert.deepEqual(
      problems.map(({ at }) => at.file),
      ['/p/compile_commands.json'],
    );
  }
});

test('the target comes from the overrides, else the settings, else the command, else the machine', () => {
  const command = { '/p/compile_commands.json': database('gcc -m32') };
  const settings = { ...command, '/p/structlens.json': { targets: ['x86_64-linux-gnu'] } };
  assert.equal(configured({}, '/p/a.c').target.id, 'x86_64-linux-gnu');
  assert.equal(configured(command, '/p/a.c').target.id, 'i686-linux-gnu');
  assert.equal(configured(settings, '/p/a.c').target.id, 'x86_64-linux-gnu');
  assert.equal(configured(settings, '/p/a.c', { overrides: { targets: ['avr'] } }).target.id, 'avr');
  assert.equal(configured(settings, '/p/a.c', { overrides: { flags: ['--target=wasm32'] } }).target.id, 'wasm32');
});

test('a header takes the command and the language of the nearest source', () => {
  const entries = [
    ...database('cc -DFAR', '/p/other/x.c'),
    ...database('cc -DNEAR', '/p/lib/y.c'),
    ...database('c++ -DTWIN', '/p/lib/x.cpp'),
  ];
  const found = (path) => configured({ '/p/compile_commands.json': entries }, path);
  assert.deepEqual([found('/p/lib/x.h').macros, found('/p/lib/x.h').language], [['TWIN=1'], 'c++']);
  assert.deepEqual([found('/p/lib/z.h').macros, found('/p/lib/z.h').language], [['NEAR=1'], 'c']);
});

test('each list of flags keeps its own folder, and the user’s come last', () => {
  const contents = {
    '/p/compile_commands.json': database('cc -Ia -DX=1'),
    '/p/structlens.json': { flags: ['-Ib', '-DX=2'] },
  };
  const found = configured(contents, '/p/a.c', { overrides: { flags: ['-Ic'], flagsFolder: '/p/src' } });
  assert.deepEqual(
    [found.includeFolders, found.macros],
    [
      ['/p/build/a', '/p/b', '/p/src/c'],
      ['X=1', 'X=2'],
    ],
  );
});

test('the nearest compile_flags.txt serves the files below it', () => {
  const found = configured(
    { '/p/compile_flags.txt': '-DFAR', '/p/lib/compile_flags.txt': '-xc++\r\n-I\r\nmy inc\r\n-I two\r\n' },
    '/p/lib/deep/a.h',
  );
  assert.deepEqual([found.language, found.includeFolders, found.macros], ['c++', ['/p/lib/my inc', '/p/lib/two'], []]);
});

test('c_cpp_properties.json gives the configuration for this platform, with its variables', () => {
  const linux = {
    name: 'Linux',
    includePath: ['${workspaceFolder}/inc/**', '${libs}', '${default}'],
    defines: ['A=2'],
    cStandard: 'c99',
  };
  const properties = {
    env: { libs: ['/opt/a', '/opt/b'] },
    configurations: [
      { name: 'Win32', defines: ['W'] },
      { ...linux, compilerPath: '/usr/bin/arm-none-eabi-gcc' },
    ],
  };
  const found = configured({ '/p/.vscode/c_cpp_properties.json': properties }, '/p/src/a.c');
  assert.deepEqual(
    [found.includeFolders, found.macros, found.standardYear, found.names],
    [['/p/inc', '/opt/a', '/opt/b'], ['A=2'], 1999, ['arm-none-eabi']],
  );
});

test('each root, and each folder with settings, is a project of its own', () => {
  const contents = {
    '/p/structlens.json': { targets: ['avr'] },
    '/p/sub/structlens.json': { targets: ['wasm32'] },
    '/q/a.c': '',
  };
  const names = ['/p/a.c', '/p/sub/a.c', '/q/a.c', '/elsewhere/a.h'].map(
    (path) => configured(contents, path, { roots: ['/p', '/q'] }).names[0],
  );
  assert.deepEqual(names, ['avr', 'wasm32', 'x86_64-linux-gnu', 'avr']);
});

test('only this machine’s target gets its system headers', () => {
  const contents = { '/usr/include/x86_64-linux-gnu/a.h': '', '/sdk/usr/include/a.h': '' };
  const folders = (overrides) => configured(contents, '/p/a.c', { overrides }).systemFolders;
  assert.deepEqual(folders({}), ['/usr/include/x86_64-linux-gnu', '/usr/include']);
  for (const overrides of [{ targets: ['aarch64-linux-gnu'] }, { flags: ['-m32'] }, { flags: ['-nostdinc'] }])
    assert.deepEqual(folders(overrides), []);
  assert.deepEqual(folders({ targets: ['avr'], flags: ['--sysroot=/sdk'] }), ['/sdk/usr/include']);
});

test('a Mac uses its SDK', () => {
  const sdk = '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk/usr/include';
  const found = configured({ [`${sdk}/a.h`]: '' }, '/p/a.c', {
    machine: { platform: 'darwin', arch: 'arm64', env: {} },
  });
  assert.deepEqual([found.target.id, found.systemFolders], ['aarch64-apple-darwin', [sdk]]);
});

test('Windows uses its newest SDK, and a cl command matches its file in any letter case', () => {
  const kits = String.raw`C:\Program Files (x86)\Windows Kits\10\Include`;
  const command = String.raw`"C:\VS\bin\Hostx64\x64\cl.exe" /nologo /I..\Inc /I"D:\My Lib" /DWIN=1 /Zp2 /c C:\Pump\Src\A.c`;
  const contents = {
    [`${kits}\\10.0.9200.0\\um\\a.h`]: '',
    [`${kits}\\10.0.22621.0\\um\\a.h`]: '',
    'C:\\Pump\\build\\compile_commands.json': [
      { directory: 'c:/Pump/build', file: 'C:/Pump/Src/B.c', command: 'cl /DOTHER' },
      { directory: 'c:/Pump/build', file: 'c:/pump/src/A.c', command },
    ],
  };
  const found = configured(contents, 'C:\\Pump\\Src\\a.c', { machine: WINDOWS, roots: ['C:\\Pump'] });
  assert.deepEqual(
    [found.target.id, found.target.defaultPackBytes, found.macros],
    ['x86_64-windows-msvc', 2, ['WIN=1']],
  );
  assert.deepEqual(
    [found.includeFolders, found.systemFolders],
    [['C:\\Pump\\Inc', 'D:\\My Lib'], [`${kits}\\10.0.22621.0\\um`]],
  );
});

test('Windows paths are normalised and compared as Windows does', () => {
  assert.equal(normalizePath('c:/a/../B/x.h'), 'C:\\B\\x.h');
  assert.equal(resolvePath('\\\\host\\share\\a', '../b'), '\\\\host\\share\\b');
  assert.equal(relativePath('C:\\Pump', 'C:\\pump\\src\\a.h'), 'src/a.h');
  assert.deepEqual(
    [isInside('C:\\Pump', 'C:\\PUMP\\a.h'), isInside('C:\\Pump', 'C:\\Pumps\\a.h'), isInside('/a', '/A/b')],
    [true, false, false],
  );
});

test('a .h file is C++ only when it has what C does not allow', () => {
  const cxx = [
    'namespace a {}',
    'class A { int x; };',
    'struct A : B {};',
    'template <class T> struct A;',
    '#include <vector>',
    'enum class E {};',
    'struct A { int x = 0; };',
    'struct A { static int n; };',
    'struct A { A() {} };',
    'struct A { virtual ~A(); };',
    'struct A { int &r; };',
  ];
  const c = [
    'struct a { int class, template; int private : 1; struct class *new; };',
    '/* class A { public: */ const char *s = "namespace a {";',
    '#ifdef __cplusplus\nextern "C" {\ntemplate <class T> struct A;\n#endif\nstruct a { int x; };',
    '#ifndef __cplusplus\ntypedef int b;\n#else\nclass B {};\n#endif',
    'struct a { enum { X = 1 } e; void (*f)(int); char x[A == 1]; };',
    'struct a { union __attribute__((packed)) { int x; }; };\nstatic inline struct a f(void) { int x = 1; }',
    '#define CAST(x) std::move(x)\n#include <stdio.h>',
  ];
  assert.deepEqual(
    cxx.filter((text) => languageByContent(text) !== 'c++'),
    [],
  );
  assert.deepEqual(
    c.filter((text) => languageByContent(text) !== 'c'),
    [],
  );
});
