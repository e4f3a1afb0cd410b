import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { AslError, InputError } from '../asl/diagnostic.ts';
import { addExample, formatDiagnostic, printError } from './output.ts';

const commandNames = 'exec batch check add eval list show asm disasm diff prove lift run playground'.split(
  ' ',
);

async function main(): Promise<void> {
  const program = new Command('aslrun')
    .description("Executes Arm's A64 instruction pages as written.")
    .version(manifest.version)
    .enablePositionalOptions()
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  addExample(program, `aslrun exec 'index z0.s, #1, #1' 'ptrue p0.s' 'mla z0.s, p0/m, z0.s, z0.s'`);
  // Loading only the command that was named keeps start-up short.
  const named = commandNames.filter((name) => name === process.argv[2]);
  for (const name of named.length > 0 ? named : commandNames) {
    const { default: define } = await import(`./commands/${name}.ts`);
    define(program.command(name));
  }
  await program.parseAsync();
}

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof AslError) {
    printError(formatDiagnostic(error.diagnostic));
    return 1;
  }
  const isSystemError = error instanceof Error && 'syscall' in error;
  if (error instanceof InputError || isSystemError) printError(`aslrun: ${error.message}`);
  else if (process.env.ASLRUN_DEBUG && error instanceof Error) printError(`${error.stack}`);
  else
    printError(`aslrun: internal error: ${error}\nPlease report it. ASLRUN_DEBUG=1 shows where it happened.`);
  return 2;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    process.exit(stream === process.stdout ? exitStatusFor(error) : 2);
  });
}

main().catch((error: unknown) => {
  process.exitCode = exitStatusFor(error);
});
