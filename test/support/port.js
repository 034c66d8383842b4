import fs from 'node:fs';
import path from 'node:path';
import { openSite } from 'postback/testing';
import { runCli } from './server.js';
import { writeSite } from './site.js';

/** Ports the site in the folder `old` among these files. */
export async function port(t, files, { old = 'old' } = {}) {
  const top = writeSite(t, files);
  const root = path.join(top, 'new');
  const { stdout, stderr, code } = await runCli(['port', path.join(top, old), root, '--json']);
  if (code !== 0) throw new Error(`port failed: ${stderr}`);
  return {
    root,
    report: JSON.parse(stdout),
    has: (name) => fs.existsSync(path.join(root, name)),
    read: (name) => fs.readFileSync(path.join(root, name), 'utf8'),
    /** What `postback check` finds, as `path code`. */
    async problems() {
      const { files: checked } = JSON.parse((await runCli(['check', root, '--json'])).stdout);
      return checked.flatMap((file) => file.diagnostics.map(({ code }) => `${file.path} ${code}`));
    },
    async serve() {
      const site = await openSite(root);
      t.teardown(() => site.close());
      return site;
    },
  };
}

/** The same files, inside a folder. */
export const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** `Name.aspx` around `body`, and its code-behind around `members`. */
export function csharpPage(name, body, members, { base = 'Page', directive = '' } = {}) {
  return {
    [`${name}.aspx`]: `<%@ Page Language="C#" CodeFile="${name}.aspx.cs" Inherits="${name}" ${directive} %>
<html><head runat="server"><title>Test</title></head><body><form runat="server">${body}</form></body></html>`,
    [`${name}.aspx.cs`]: `using System; using System.Collections.Generic; using System.Data; using System.Text; using System.Web;
using System.Web.UI; using System.Web.UI.WebControls;
public partial class ${name} : ${base} {
${members}
}`,
  };
}
