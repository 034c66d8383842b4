// How long the language server takes from a keystroke to its completions, through the protocol.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Editor } from '../test/support/editor.js';
import { writeFiles } from '../test/support/site.js';
import { median } from './load.js';
import { manyPages } from './sites.js';

const EDITED = 'pages/Order.page';
const [WARM_UP, KEYSTROKES] = [20, 100];

/** What is being typed at the end of the page's Content, and one completion that it has to get. */
const KINDS = [
  ['A tag', '<asp:La‸', 'asp:Label'],
  ['A property', '<asp:GridView runat="server" ‸', 'HeaderStyle-Font-Bold'],
  ['A control ID', '<asp:RangeValidator runat="server" ControlToValidate="‸" />', 'town'],
  ['A path', '<asp:HyperLink runat="server" NavigateUrl="‸" />', '~/Section4/Page499.page'],
  ['A member in <%= %>', '<%= this.town.‸ %>', 'text'],
  ['A member in a server script', '<script runat="server">typed() { this.‸ }</script>', 'town'],
];

/** Each page but the one that is edited also has code-behind. */
function siteOf(count) {
  const files = manyPages(count);
  for (const file of Object.keys(files).filter((each) => each.includes('/Section')))
    files[`${file}.ts`] = "import { Page } from 'postback';\nexport default class extends Page {}\n";
  return files;
}

export async function measureCompletion(pages) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-bench-'));
  const files = siteOf(pages);
  writeFiles(root, files);
  const started = performance.now();
  const editor = await Editor.start(root);
  let keystrokes = 0;
  // The text is new each time, so that nothing of the page can be answered from before.
  const complete = async ([, typed, wanted]) => {
    const text = files[EDITED].replace(/<\/asp:Content>\s*$/, (end) => `<%= ${keystrokes++} %>${typed}\n${end}`);
    const typedAt = performance.now();
    if (!(await editor.labels(EDITED, text)).includes(wanted)) throw new Error(`${typed} did not offer ${wanted}.`);
    return performance.now() - typedAt;
  };
  try {
    await complete(KINDS.at(-1));
    const first = performance.now() - started;
    while (!fs.existsSync(path.join(root, '.postback/tsconfig.json'))) await pause(100);
    const kinds = [];
    for (const kind of KINDS) {
      const waits = [];
      for (let round = 0; round < WARM_UP + KEYSTROKES; round++) waits.push(await complete(kind));
      const warm = waits.slice(WARM_UP).sort((a, b) => a - b);
      kinds.push([kind[0], median(warm), warm[Math.floor(KEYSTROKES * 0.95) - 1]]);
    }
    return { first, kinds };
  } finally {
    await editor.stop();
    fs.rmSync(root, { recursive: true, force: true });
  }
}
