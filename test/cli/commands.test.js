import fs from 'node:fs';
import { openSite } from 'postback/testing';
import t from 'tap';
import { runCli, startServer } from '../support/server.js';
import { writeSite } from '../support/site.js';

t.test('--help and --version', async (t) => {
  t.match(await runCli(['--help']), { code: 0, stdout: /^Usage: postback[\s\S]*profiles prune/ });
  t.match(await runCli(['--version']), { code: 0, stdout: /^\d+\.\d+\.\d+\n$/ });
});

t.test('a mistake gets one plain line', async (t) => {
  const root = writeSite(t, { 'pages/Default.page': '' });
  const { port } = new URL((await startServer(t, root)).url);
  const mistakes = [
    [['serve', root, '--port', port], `Port ${port} is in use`],
    [['serve', root, '--port', 'x'], '"x" is not a port'],
    [['serve', `${root}/none`], 'is not a folder'],
    [['check', writeSite(t, { 'a.txt': '' })], 'has no pages'],
    [['serve', '--prot', '1'], "Unknown option '--prot'"],
    [['sevre'], 'Did you mean serve?'],
    [['new', root], 'is not an empty folder'],
  ];
  for (const [args, message] of mistakes) {
    const { code, stdout, stderr } = await runCli(args);
    t.same([code, stdout, stderr.split('\n').length], [1, '', 2], args.join(' '));
    t.match(stderr, message);
  }
});

t.test('new writes a site that runs and passes check', async (t) => {
  const root = `${writeSite(t, {})}/site`;
  t.equal((await runCli(['new', root])).code, 0);
  t.match(fs.readFileSync(`${root}/.gitignore`, 'utf8'), 'App_Data');
  t.match(await runCli(['check', root]), { code: 0, stdout: /0 errors, 0 warnings/ });
  const site = await openSite(root);
  t.teardown(() => site.close());
  const visitor = await (await site.open('/')).fill('#Main_name', 'Ada').click('#Main_greet');
  await visitor.choose('#themes', 'Night');
  t.same(
    [visitor.text('#Main_greeting'), visitor.link('link').split('?')[0]],
    ['Hello, Ada.', '/App_Themes/Night/colors.css'],
  );
});
