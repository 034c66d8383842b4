import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { findProgram, needs } from '../../support/programs.js';
import { CLI, plainEnvironment } from '../../support/server.js';
import { writeSite } from '../../support/site.js';
import { PAGE, SITE } from './site.js';

const NEOVIM = findProgram(['nvim']);
const [, SETUP] = /```lua\n(.*?)```/s.exec(
  fs.readFileSync(new URL('../../../docs/editors.md', import.meta.url), 'utf8'),
);

// Neovim counts in bytes and the protocol in UTF-16, so each place has other than ASCII before it.
const TEXT = `\uFEFF<%@ Page %>\r
<p>é😀</p><asp:Label runat="server" SkinID="notice" /><asp:Button runat="server" OnClick="buy" />\r
`;

const SESSION = `
local function find(word) vim.fn.cursor(1, 1); vim.fn.search(word, 'e') end
local function ask(method, params)
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))
  return answer.result
end
local function awaitDiagnostics(count) assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end)) end
local seen = {}

awaitDiagnostics(1)
local problem = vim.diagnostic.get(0)[1]
seen.marked = vim.fn.getline(problem.lnum + 1):sub(problem.col + 1, problem.end_col)

find('SkinID="n')
local here = vim.lsp.util.make_position_params(0, 'utf-16')
seen.completed = ask('completion', here)[1].label
seen.hover = ask('hover', here).contents.value
seen.skin = ask('definition', here)[1].uri

find('buy')
local range = vim.lsp.util.make_range_params(0, 'utf-16')
range.context = { diagnostics = {} }
vim.lsp.util.apply_workspace_edit(ask('codeAction', range)[1].edit, 'utf-16')
awaitDiagnostics(0)
vim.cmd('silent write')
io.stdout:write(vim.fn.json_encode(seen))`;

t.test('Neovim, set up as the manual says', needs(NEOVIM, 'Neovim'), async (t) => {
  const root = writeSite(t, { ...SITE, [PAGE]: TEXT });
  const home = writeSite(t, { 'init.lua': SETUP, 'session.lua': SESSION });
  fs.symlinkSync(CLI, `${home}/postback`);
  const env = plainEnvironment({
    HOME: home,
    PATH: [home, path.dirname(process.execPath), process.env.PATH].join(path.delimiter),
  });
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    `${home}/init.lua`,
    PAGE,
    '-S',
    `${home}/session.lua`,
    '+qall!',
  ];
  const { stdout, stderr } = await promisify(execFile)(NEOVIM, args, { cwd: root, env });
  t.equal(stderr, '');
  t.match(JSON.parse(stdout), { marked: /^buy$/, completed: 'notice', hover: /Day.*Green/, skin: /Day\/a\.skin$/ });
  const handler = '\r\n<script runat="server">\r\n  buy(sender: Button, e: EventArgs) {\r\n  }\r\n</script>';
  t.equal(fs.readFileSync(`${root}/${PAGE}`, 'utf8'), TEXT.replace('%>', `%>${handler}`));
});
