// Each fixture has expressions from a seeded corpus, beside what the same C# gave on Mono in en-US and UTC.
import fs from 'node:fs';
import t from 'tap';
import { outcomeOf } from './outcome.js';

process.env.TZ = 'Pacific/Auckland';

const folder = new URL('fixtures/', import.meta.url);

for (const file of fs.readdirSync(folder)) {
  t.test(file, async (t) => {
    const rows = JSON.parse(fs.readFileSync(new URL(file, folder), 'utf8'));
    t.ok(rows.length >= 100);
    t.strictSame(
      rows
        .map(([expression, expected]) => ({ expression, expected, got: outcomeOf(expression) }))
        .filter(({ expected, got }) => got !== expected),
      [],
    );
  });
}
