// Runs the property tests a hundred times as long as `npm test` does, from a new seed.
import { spawnSync } from 'node:child_process';

const FILES = [
  'test/markup/mutations.test.js',
  'test/state/sealing.test.js',
  'test/controls/text-stays-text.test.js',
  'test/runtime/lazy-controls.test.js',
  'test/tools/editor/server.test.js',
  'test/tools/port/language/fuzz.test.js',
];
const env = { FUZZ_SEED: String(Date.now() % 2 ** 31), FUZZ_SCALE: '100', TAP_TIMEOUT: '0', ...process.env };

console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_SCALE=${env.FUZZ_SCALE}`);
process.exit(spawnSync(process.execPath, ['scripts/test.js', ...FILES], { env, stdio: 'inherit' }).status);
