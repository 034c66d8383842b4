import fs from 'node:fs';
import { contentHash } from '../themes/style-sheets.ts';

const code = fs.readFileSync(new URL('../client/postback.js', import.meta.url), 'utf8');

/** The one script that pages load. */
export const CLIENT_SCRIPT = { path: '/_postback/postback.js', code, version: contentHash(code) };
