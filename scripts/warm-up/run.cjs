// Runs the built command with the given arguments, then saves the bytecode of all that ran. See src/cli/launcher.ts.
/* eslint-disable @typescript-eslint/no-require-imports */
const { renameSync, writeFileSync } = require('node:fs');
const { bytecodePath, script } = require('../../dist/cli.js');

process.on('exit', () => {
  const temporary = `${bytecodePath}.${process.pid}`;
  writeFileSync(temporary, script.createCachedData());
  renameSync(temporary, bytecodePath);
});
