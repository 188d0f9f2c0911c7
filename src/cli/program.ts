// The commands and their options. Each command's code is loaded only when it runs: see docs/architecture.md.
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { harmless } from '../render/text';
import type { Invocation } from './invocation';
import { EXIT_DONE, EXIT_TROUBLE, print, printAside } from './terminal';

/** `run` gives the exit code. */
type Loader = () => Promise<{ run(invocation: never): Promise<number> }>;

const TYPE_HELP = "a tag, typedef, qualified name, glob or template instance such as 'Grid<float,3>'";
const ACCEPT_HELP = 'use a layout that rests on an assumption';

function formats(...names: string[]): Option {
  return new Option('--format <format>', 'how to write the result').choices(names).default(names[0]);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function collectNames(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').filter(Boolean)];
}

function buildProgram(flags: string[]): Command {
  const program = new Command('structlens')
    .description("The compiler's exact struct, union and class layouts for C and C++, for any target, with no build.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: (text) => printAside(text.split('\n').map(harmless).join('\n')),
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    });

  const command = (signature: string, description: string, load: Loader): Command =>
    program
      .command(signature)
      .description(description)
      .action(async function (this: Command) {
        const invocation: Invocation = { paths: this.args, options: this.opts(), flags };
        process.exitCode = await (await load()).run(invocation as never);
      });

  /** A command that reads code: it takes targets, and compiler flags after `--`. */
  const codeCommand = (signature: string, description: string, load: Loader): Command =>
    command(signature, description, load)
      .usage(`${signature.replace(/^\S+/, '')} [options] [-- compiler flags]`.trim())
      .option('--target <name>', "a name from 'structlens targets'; repeat it for several", collect);

  codeCommand('show <path...>', 'print the layouts of the records in files or folders', () => import('./commands/show'))
    .option('--type <name>', `only this record, wherever it is defined: ${TYPE_HELP}`)
    .option('--with-includes', 'also the records in the files that they include')
    .addOption(new Option('--sort <key>', 'the most padding or the largest first').choices(['waste', 'size']))
    .addOption(formats('text', 'json', 'html', 'svg'));

  codeCommand(
    'compare <path...>',
    'tell where layouts differ between targets, and why',
    () => import('./commands/compare'),
  )
    .option('--type <name>', `only this record: ${TYPE_HELP}`)
    .addOption(formats('text', 'json'));

  codeCommand(
    'check [path...]',
    'enforce the rules of structlens.json, static assertions and the baseline',
    () => import('./commands/check'),
  )
    .addOption(formats('text', 'json', 'sarif', 'github', 'markdown'))
    .option('--report <format=file>', 'also write the findings to a file; repeat it for several', collect)
    .option('--update-baseline', "write today's layouts to structlens.baseline.json")
    .option('--shard <I/N>', 'check only the Ith of N shares of the files')
    .option('--jobs <count>', 'how many threads to use (default: one for each core, up to 6)');

  codeCommand(
    'soa <path...>',
    "rewrite a record's arrays to a struct of arrays, and print the diff",
    () => import('./commands/soa'),
  )
    .requiredOption('--type <name>', 'the record: a tag, typedef or qualified name')
    .option('--write', 'change the files: all of them, or none')
    .option('--only <array>', 'convert only this array, and those that it is passed or assigned to')
    .option('--split <fields>', 'array members that get a column for each component', collectNames)
    .option('--cold <fields>', 'fields that stay together in one column', collectNames)
    .option('--align <bytes>', 'start each column at a multiple of this power of two')
    .option('--container-only', 'add the container, and leave every use as it is');

  codeCommand(
    'reorder <path...>',
    "reorder a record's fields to remove padding, and print the diff",
    () => import('./commands/reorder'),
  )
    .requiredOption('--type <name>', 'the record: a tag, typedef or qualified name')
    .option('--write', 'change the files: all of them, or none')
    .option('--hot <fields>', 'put these fields first', collectNames);

  codeCommand(
    'export <path...>',
    'generate static assertions, a Pascal unit or a portable codec',
    () => import('./commands/export'),
  )
    .addOption(
      new Option('--to <kind>', 'what to generate').choices(['asserts', 'pascal', 'codec']).makeOptionMandatory(),
    )
    .option('--type <name>', `only this record; repeat it for several: ${TYPE_HELP}`, collect)
    .option('--with-includes', 'also the records in the files that they include')
    .option('--output <file>', 'write to this file instead of standard output')
    .option(
      '--union <member>',
      "for a codec, the member of a union that is meant, such as 'value.number'; repeat it for several",
      collect,
    )
    .option('--accept-assumptions', ACCEPT_HELP)
    .option('--skip-refused', 'leave out the records that cannot be exported');

  codeCommand('decode <path>', "print a record's values from raw bytes", () => import('./commands/decode'))
    .requiredOption('--type <name>', 'the record: a tag, typedef, qualified name or template instance')
    .option('--hex <bytes>', "hex digits or a hex dump; '-' reads them from standard input")
    .option('--file <file>', "a binary file; '-' is standard input")
    .option('--offset <bytes>', 'where the first record starts (default: 0)')
    .option('--count <records>', 'how many records follow one another (default: 1)')
    .option('--accept-assumptions', ACCEPT_HELP)
    .addOption(formats('text', 'json'));

  codeCommand('init', 'write a starting structlens.json', () => import('./commands/init'));

  command('targets', 'list the targets and their data models', () => import('./commands/targets')).addOption(
    formats('text', 'json'),
  );

  command('lsp', 'run the language server, for editors', () => import('./commands/lsp'))
    .option('--stdio', 'talk over standard input and output, which is the default')
    .allowUnknownOption()
    .allowExcessArguments();

  return program;
}

export async function runProgram(words: readonly string[]): Promise<void> {
  const split = words.includes('--') ? words.indexOf('--') : words.length;
  try {
    await buildProgram(words.slice(split + 1)).parseAsync(words.slice(0, split), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode ? EXIT_TROUBLE : EXIT_DONE;
  }
}
