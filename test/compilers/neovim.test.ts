import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { packageRoot } from '../../src/host/assets';

const PRESS_K = `
assert(vim.wait(60000, function() return next(vim.lsp.buf_get_clients(0)) and vim.lsp.buf.server_ready() end))
vim.api.nvim_buf_set_lines(0, 1, 1, false, { '  char added[9];' })
vim.fn.search('value')
vim.cmd('normal K')
assert(vim.wait(60000, function() return #vim.api.nvim_list_wins() == 2 end))
local hover = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
io.stdout:write(table.concat(vim.api.nvim_buf_get_lines(hover, 0, -1, false), '\\n'))
`;

test("the manual's set-up for Neovim shows a hover, unsaved edits included", (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'structlens-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const files = {
    'init.lua': /```lua\n([^]*?)```/.exec(readFileSync(join(packageRoot, 'docs/editor.md'), 'utf8'))![1],
    'press.lua': PRESS_K,
    'structlens.json': '{ "targets": ["x86_64-linux-gnu"] }',
    'a.c': 'struct s {\n  double value;\n};\n',
    structlens: `#!/bin/sh\nexec '${process.execPath}' '${join(packageRoot, 'dist/cli.js')}' "$@"\n`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o755 });
  const env = { ...process.env, HOME: folder, PATH: folder + delimiter + process.env.PATH };
  const args = ['--headless', '-n', '-u', 'init.lua', 'a.c', '+luafile press.lua', '+quitall!'];
  const { stdout, stderr } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8', timeout: 150_000 });
  // gcc 12.2.0, x86_64-linux-gnu
  assert.match(stdout, /offset +16 \(0x10\)/, stderr);
});
