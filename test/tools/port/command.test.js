import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { csharpPage, within } from '../../support/port.js';
import { runCli } from '../../support/server.js';
import { writeSite } from '../../support/site.js';

const contentsOf = (root) =>
  Object.fromEntries(
    fs
      .readdirSync(root, { recursive: true })
      .filter((name) => fs.lstatSync(path.join(root, name)).isFile())
      .map((name) => [name, fs.readFileSync(path.join(root, name), 'latin1')]),
  );

const cwd = writeSite(t, {
  'outside.txt': 'private',
  'full/notes.txt': 'mine',
  ...within('solution/old', {
    ...csharpPage(
      'Whole',
      '',
      'string Find(string name) { return "SELECT * FROM Goods WHERE Name = \'" + name + "\'"; }',
    ),
    ...csharpPage('Gaps', '', 'void Draw() {\nBitmap.Clear();\nBitmap.Save();\nAcme.Go();\n}'),
    'App_Code/Word.cs': Buffer.from('class Word { const string Yes = "\xe4\xe0"; }', 'latin1'),
    'App_Code/Start.cs': 'class Start { static Start() { System.IO.File.WriteAllText("ran", ""); } static int count; }',
  }),
});
const old = path.join(cwd, 'solution/old');
fs.symlinkSync(path.join(cwd, 'outside.txt'), path.join(old, 'link.txt'));

t.test('it ends with the gaps by cause, most common first, and gives the same site each time', async (t) => {
  const before = contentsOf(old);
  const [first, second] = await Promise.all(
    ['a', 'b/c'].map((name) => runCli(['port', old, name, '--encoding', 'windows-1251'], { cwd })),
  );
  const lineOf = (file, text) =>
    fs
      .readFileSync(path.join(cwd, 'a', file), 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text)) + 1;
  t.equal(
    first.stdout,
    `Not ported, by cause:
  Bitmap is not in the site or in Postback (2)
    Gaps.aspx.ts:${lineOf('Gaps.aspx.ts', 'Bitmap.Clear')}, ${lineOf('Gaps.aspx.ts', 'Bitmap.Save')}
  Acme is not in the site or in Postback (1)
    Gaps.aspx.ts:${lineOf('Gaps.aspx.ts', 'Acme.Go')}

Ported, but worth a look:
  SQL is joined from values, which can carry SQL of their own (1)
    Whole.aspx.ts:${lineOf('Whole.aspx.ts', 'SELECT')}

Not copied, since they cannot be read, lead out of the site, or have the name of a ported file:
  link.txt

4 files with code: 3 whole, and 1 with 3 gaps. 2 other files copied.
Next: postback check a
`,
  );
  t.same([first.code, second.code], [0, 0]);
  t.same(contentsOf(path.join(cwd, 'b/c')), contentsOf(path.join(cwd, 'a')));
  t.same(contentsOf(old), before);
  t.match(fs.readFileSync(path.join(cwd, 'a/App_Code/Word.ts'), 'utf8'), "'да'");
  t.notOk(fs.existsSync(path.join(cwd, 'ran')));
});

t.test('it refuses what it cannot do safely', async (t) => {
  const refusals = [
    [[old, 'full'], /full is not empty/],
    [[old, 'outside.txt'], /outside\.txt is not empty/],
    [[old, path.join(old, 'new')], /is inside the old site/],
    [['missing', 'new'], /missing is not a folder/],
    [['solution', 'new'], /Name the site's own folder, such as solution.old/],
    [[old, 'new', '--encoding', 'morse'], /"morse" is not an encoding/],
    [[old], /as in: postback port/],
  ];
  for (const [args, message] of refusals)
    t.match(await runCli(['port', ...args], { cwd }), { code: 1, stderr: message });
  t.notOk(fs.existsSync(path.join(cwd, 'new')));
  t.equal(fs.readFileSync(path.join(cwd, 'full/notes.txt'), 'utf8'), 'mine');
});
