import fs from 'node:fs';
import t from 'tap';
import { CODES } from '../dist/modules/errors/codes.js';
import { generatedFiles } from '../scripts/generated/index.js';

const read = (file) => fs.readFileSync(new URL(`../${file}`, import.meta.url), 'utf8');

t.test('the references, the schemas and the API report are current; `npm run generate` writes them', async (t) => {
  for (const [file, text] of Object.entries(generatedFiles())) t.equal(read(file), text, file);
});

t.test('every code in the catalogue is raised somewhere', async (t) => {
  const files = fs
    .readdirSync(new URL('../src', import.meta.url), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('codes.ts'));
  const source = files.map((file) => read(`src/${file}`)).join('');
  t.same(
    Object.keys(CODES).filter((code) => !source.includes(`'${code}'`)),
    [],
  );
});
