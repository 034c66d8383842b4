import fc from 'fast-check';

// `npm run fuzz` asks for many more runs, from a seed of its own.
const seed = Number(process.env.FUZZ_SEED ?? 20_311);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const inAscii = (text) => text.replace(/[^\n -~]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);

/** Asserts that `property` is true of `runs` values from `arbitrary`. */
export async function holds(t, runs, arbitrary, property) {
  t.setTimeout(300_000 * scale);
  const result = await fc.check(fc.asyncProperty(arbitrary, property), { seed, numRuns: runs * scale });
  // Odd characters in an assertion's own line can make tap lose the failure, so the report stands apart.
  const report = result.failed && `${fc.defaultReportMessage(result)}\n${result.errorInstance}`;
  t.notOk(result.failed, `holds for ${result.numRuns} values`, report ? { report: inAscii(report) } : {});
}
