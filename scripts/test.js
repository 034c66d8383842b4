// Runs each test file in a plain Node process, one for each core. With arguments, only the files that have one in
// their path. tap's own runner adds a loader to every process that a test starts, which doubles the time.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SECONDS_FOR_A_FILE = 300;
const wanted = process.argv.slice(2);
const files = fs
  .readdirSync('test', { recursive: true })
  .map((file) => path.join('test', file))
  .filter((file) => file.endsWith('.test.js') && (wanted.length === 0 || wanted.some((part) => file.includes(part))))
  // Long files first, so that no core idles at the end.
  .sort((a, b) => fs.statSync(b).size - fs.statSync(a).size);
const unmatched = wanted.filter((part) => !files.some((file) => file.includes(part)));
if (unmatched.length > 0) throw new Error(`No test file matches ${unmatched.join(' or ')}.`);

const secondsSince = (start) => ((performance.now() - start) / 1000).toFixed(1);
const totals = { assertions: 0, skipped: 0 };
const failures = [];

function run(file) {
  const start = performance.now();
  const env = { TAP_TIMEOUT: SECONDS_FOR_A_FILE, ...process.env, TAP: 1 };
  return new Promise((resolve) => {
    execFile(process.execPath, [file], { env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      const [, passed] = /^# \{ total: \d+, pass: (\d+)/m.exec(stdout) ?? [];
      const skips = stdout.match(/^ *ok .* # SKIP .*/gm) ?? [];
      const hasPassed = !error && (passed !== undefined || skips.length > 0) && !/^not ok/m.test(stdout);
      totals.assertions += Number(passed ?? 0);
      totals.skipped += skips.length;
      console.log([`${hasPassed ? 'ok  ' : 'FAIL'} ${file} (${secondsSince(start)} s)`, ...skips].join('\n'));
      if (!hasPassed) failures.push(`\n=== ${file}\n${stdout.replace(/^ *(?:ok |1\.\.|$).*\n/gm, '')}${stderr}`);
      resolve();
    });
  });
}

const start = performance.now();
const queue = files.values();
await Promise.all(
  Array.from({ length: os.availableParallelism() }, async () => {
    for (const file of queue) await run(file);
  }),
);
for (const failure of failures) console.log(failure);
console.log(
  `\n${totals.assertions} assertions passed and ${totals.skipped} tests skipped. ` +
    `${failures.length} of ${files.length} files failed. ${secondsSince(start)} s.`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
