// Ported programs say what they said on Mono. record.js writes the expected lines.
import t from 'tap';
import { casesIn, FOLDER, filesIn, outcomeOf, outcomesIn, ported } from './programs.js';
import { randomProgram } from './random-expressions.js';

const programs = { ...filesIn(FOLDER, '.cs'), Random1: randomProgram(1) };
t.setTimeout(300_000);
const site = await ported(t, programs);

t.test('the programs that are meant to wait do', async (t) => {
  t.match(site.textOf('Waits'), 'await Log.wait(');
});

for (const [program, recording] of Object.entries(filesIn(FOLDER, '.txt'))) {
  t.test(program, async (t) => {
    const expected = outcomesIn(recording);
    t.same(site.gapsOf(program), []);
    t.same([...expected.keys()], casesIn(programs[program]), 'every case is recorded');
    for (const [name, outcome] of expected) t.equal(await outcomeOf(site, program, name), outcome, name);
  });
}
