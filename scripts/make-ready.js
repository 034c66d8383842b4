// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newestSource = Math.max(...fs.readdirSync('src', { recursive: true }).map((file) => modified(`src/${file}`)));

if (!fs.existsSync('node_modules/.package-lock.json')) execSync('npm ci --include=dev', { stdio: 'inherit' });
if (modified('dist/client/postback.js') < newestSource) execSync('npm run build', { stdio: 'inherit' });
