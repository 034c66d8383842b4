// Ported programs say what they said on Mono. record.js writes the expected lines.
import t from 'tap';
import { casesIn, FOLDER, filesIn, outcomeOf, outcomesIn, ported } from './programs.js';
import { randomProgram } from './random-expressions.js';

const programs = { ...filesIn(FOLDER, '.cs'), Random1: randomProgram(1) };
const site = ported(t, programs);

for (const [program, recording] of Object.entries(filesIn(FOLDER, '.txt'))) {
  t.test(program, async (t) => {
    const expected = outcomesIn(recording);
    t.same(site.gapsOf(program), []);
    t.same([...expected.keys()], casesIn(programs[program]), 'every case is recorded');
    for (const [name, outcome] of expected) t.equal(await outcomeOf(site, program, name), outcome, name);
  });
}
