// Whatever it is given, the translator writes files that load, and says where it gave up.
import fc from 'fast-check';
import t from 'tap';
import { transpile } from '../../../../dist/modules/compiler/code/transpile.js';
import { holds } from '../../../support/properties.js';
import { FOLDER, filesIn, ported } from './programs.js';

const { Log, ...programs } = filesIn(FOLDER, '.cs');
const TOKEN = /\w+|"(?:[^"\\\n]|\\.)*"|\s+|[^\w\s]/g;
const ODD = `function let await yield arguments eval constructor prototype __proto__ then exports require undefined NaN
  Object Promise @class @this @default \\u0061b é 漢字 \u200d \u2028 \uE001 /*\uE0000*/ $ \` \${ $value # /* */ // " ' \0
  => ?. ?? goto static ref out params null new this base 1e999 0x 99999999999999999999`.split(/[ \n]+/);

/** A program's other members, and one of its cases. */
const seeds = Object.values(programs).flatMap((code) => {
  const lines = code.split('\n');
  const isCase = (line) => /public static void \w+_/.test(line);
  return lines.filter(isCase).map((kept) => lines.filter((line) => line === kept || !isCase(line)).join('\n'));
});

const EDITS = {
  drop: (tokens, at) => tokens.toSpliced(at, 1),
  insert: (tokens, at, other) => tokens.toSpliced(at, 0, ` ${other} `),
  replace: (tokens, at, other) => tokens.with(at, other),
  borrow: (tokens, at) => tokens.with(at, tokens[(at * 7) % tokens.length]),
  rename: (tokens, at, other) => tokens.map((each) => (each === tokens[at] && /^\w/.test(each) ? other : each)),
};

const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), fc.nat({ max: 300 }), fc.constantFrom(...ODD));
const mutated = fc
  .tuple(fc.constantFrom(...seeds), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([code, edits]) =>
    edits
      .reduce(
        (tokens, [change, back, other]) => change(tokens, Math.max(0, tokens.length - 2 - back), other),
        code.match(TOKEN),
      )
      .join(''),
  );
const truncated = fc.tuple(fc.constantFrom(...seeds), fc.nat()).map(([code, end]) => code.slice(0, end % code.length));
const noise = fc.string({ unit: 'binary', maxLength: 80 }).map((text) => `class A { void M() { ${text} } }`);
const anyCode = fc.oneof({ weight: 10, arbitrary: mutated }, truncated, noise);

async function portsAndLoads(t, codes) {
  // Each has a namespace of its own, so that their classes do not meet.
  const classes = Object.fromEntries(codes.map((code, index) => [`File${index}`, `namespace N${index};\n${code}`]));
  const site = await ported(t, { Log, ...classes });
  for (const name of Object.keys(classes)) {
    const result = transpile(site.textOf(name), `${name}.ts`);
    if (typeof result !== 'string') throw new Error(`${result[0].message} in:\n${classes[name]}`);
  }
  return site;
}

t.setTimeout(300_000 * Number(process.env.FUZZ_SCALE ?? 1));

t.test('mutated, truncated and random code', (t) =>
  // A port takes seconds, so there are many files to a site and no shrinking.
  holds(t, 1, fc.noShrink(fc.array(anyCode, { minLength: 25, maxLength: 25 })), async (codes) => {
    await portsAndLoads(t, codes);
  }),
);

t.test('deep and huge code is ported, or is a gap that keeps its text', async (t) => {
  t.setTimeout(300_000);
  const nested = (count, before, middle, after = '') => `${before.repeat(count)}${middle}${after.repeat(count)}`;
  const bodies = [
    `n = ${nested(5000, '(', 'kept', ')')};`,
    `n = ${nested(1200, 'n + ', 'kept')};`,
    `string s = ${nested(1200, '"a" + n + ', 'kept')};`,
    `string s = ""${nested(600, '.Trim()', ' + kept')};`,
    `n = ${nested(600, 'n > 0 ? 1 : ', 'kept')};`,
    nested(600, '{ n++; ', 'n = kept;', '}'),
    nested(600, 'if (n > 0) n++; else ', 'n = kept;'),
    `var all = new[] { ${nested(3000, '1, ', 'kept')} };`,
    `var all = new[] { 1 }; n = ${Array.from({ length: 25 }, (_, i) => `all.Sum(x${i} => `).join('')}kept${')'.repeat(25)};`,
    'const int a = A, b = kept; } const int A = B, B = A; void N() {',
  ];
  const site = await portsAndLoads(
    t,
    bodies.map((body) => `using System.Linq; class Deep { void M(int n, int kept) { ${body} } }`),
  );
  for (const index of bodies.keys()) t.ok(site.textOf(`File${index}`).split('kept').length > 2, `code ${index}`);
});
