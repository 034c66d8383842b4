import fs from 'node:fs';
import { createRequire } from 'node:module';
import t from 'tap';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { writeSite } from '../../support/site.js';

const require = createRequire(import.meta.url);
const EXTENSION = '../../../editors/vscode';
const { contributes } = require(`${EXTENSION}/package.json`);
const [{ scopeName, path }] = contributes.grammars;

// VS Code's own grammars are not in the repository. These have what matters here: rules that stay open.
const braces = { name: 'meta.braces.ts', begin: '{', end: '}', patterns: [{ include: '$self' }] };
const GRAMMARS = {
  [scopeName]: require(`${EXTENSION}/${path}`),
  'source.ts': { patterns: [braces, { name: 'variable.language.ts', match: 'this' }], repository: {} },
  'text.html.derivative': {
    patterns: [
      { name: 'meta.tag.html', begin: '<\\w+', end: '>', patterns: [{ name: 'string.html', begin: '"', end: '"' }] },
    ],
  },
};

await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => ({ scopeName: scope, ...GRAMMARS[scope] }),
}).loadGrammar(scopeName);

/** The innermost scope at the last place that has `word`. */
function scopeOf(word, text) {
  let [ruleStack, found] = [textmate.INITIAL];
  for (const line of text.split('\n')) {
    const result = grammar.tokenizeLine(line, ruleStack);
    ruleStack = result.ruleStack;
    if (line.includes(word)) found = result.tokens.find(({ endIndex }) => endIndex > line.lastIndexOf(word));
  }
  return found.scopes.at(-1);
}

t.test('the grammar', async (t) => {
  const cases = [
    ['Page', '<%@ Page Theme="Day" %>', 'keyword.control.directive'],
    ['Theme', '<%@ Theme="Day" %>', 'entity.other.attribute-name'],
    ['Label', '<asp:Label runat="server" />', 'support.class.component'],
    ['Font-Bold', '<asp:Label\n Font-Bold=true />', 'entity.other.attribute-name'],
    ['Button', '<asp:Label Te\n<asp:Button />', 'support.class.component'],
    ['this', '<%-- <%= this %>\n this --%>', 'comment.block'],
    ['AppSettings', '<asp:Label Text="<%$ AppSettings:a %>" />', 'support.function'],
    ['this', '<asp:Label Text="<%# Eval("a") + this %>" />', 'variable.language.ts'],
    ['this', '<a href="<%= this.url %>">', 'variable.language.ts'],
    ['this', '<%\n  this.a();\n%>', 'variable.language.ts'],
    ['this', '<script runat="server">\na() {\n this }\n</script>', 'variable.language.ts'],
    ['this', '<SCRIPT RUNAT=server>a() { this }</SCRIPT>', 'variable.language.ts'],
  ];
  for (const [word, text, scope] of cases) t.ok(scopeOf(word, text).startsWith(scope), text);
});

t.test('code ends where its block does, whatever is open in it', async (t) => {
  const blocks = [
    '<% if (a) { %>',
    '<% if (a) {\n%>',
    '<script runat="server">a() {</script>',
    '<script runat="server">\na() {\n</script>',
    '<script runat="server">\n"<%"\n}</script>',
  ];
  for (const block of blocks) t.equal(scopeOf('this', `${block}\nthis`), scopeName, block);
});

t.test("the client starts the configured server, the project's or the PATH's", async (t) => {
  const { findServer } = require(`${EXTENSION}/find-server.js`);
  const root = fs.realpathSync(
    writeSite(t, { 'node_modules/postback/package.json': { bin: { postback: 'main.js' } } }),
  );
  t.same(findServer(['npx', 'postback'], [root]), { command: 'npx', args: ['postback', 'lsp', '--stdio'] });
  t.same(findServer([], [`${root}/site/pages`]).args, [`${root}/node_modules/postback/main.js`, 'lsp', '--stdio']);
  t.equal(findServer([], [writeSite(t, {})]).command, 'postback');
});
