// Runs the programs on Mono, and writes what each says beside it: `node test/tools/port/language/record.js`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { casesIn, FOLDER, filesIn } from './programs.js';
import { randomProgram } from './random-expressions.js';

const mainFor = (programs) => `using System;
static class Recorder {
  static void Run(string program, string name, Action run) {
    Log.Said.Clear();
    try { run(); } catch (Exception error) { Log.Said.Add("throws " + error.GetType().Name); }
    Console.WriteLine(program + " " + name + ": " + string.Join(" | ", Log.Said));
  }
  static void Main() {
    System.Threading.Thread.CurrentThread.CurrentCulture = new System.Globalization.CultureInfo("en-US");
    ${Object.entries(programs)
      .flatMap(([program, code]) => casesIn(code).map((name) => `Run("${program}", "${name}", ${program}.${name});`))
      .join('\n')}
  }
}`;

/** What each program says, by its name. */
export function onMono(programs) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-'));
  try {
    const files = Object.entries({ ...programs, Recorder: mainFor(programs) });
    for (const [name, code] of files) fs.writeFileSync(path.join(cwd, `${name}.cs`), code);
    const names = files.map(([name]) => `${name}.cs`);
    execFileSync('mcs', ['-warn:0', '-r:System.Data', '-out:all.exe', ...names], { cwd, stdio: 'inherit' });
    const env = { ...process.env, LANG: 'C.UTF-8' };
    const lines = execFileSync('mono', ['all.exe'], { cwd, env, encoding: 'utf8' }).split('\n');
    const saidBy = (name) => lines.flatMap((line) => (line.startsWith(`${name} `) ? line.slice(name.length + 1) : []));
    return Object.fromEntries(Object.keys(programs).map((name) => [name, saidBy(name).join('\n')]));
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

if (process.argv[1] === new URL(import.meta.url).pathname) {
  for (const [name, said] of Object.entries(onMono({ ...filesIn(FOLDER, '.cs'), Random1: randomProgram(1) })))
    if (said) fs.writeFileSync(path.join(FOLDER, `${name}.txt`), `# What Mono said. record.js wrote this.\n${said}\n`);
}
