import path from 'node:path';
import type { Diagnostic } from '../../errors/diagnostics.ts';
import { displayPath } from '../../files/read-source.ts';
import type { Survey } from './check-site.ts';

/** What only the root of an application has. */
const IN_A_ROOT = /^(\/.+?\/)(?:App_(?:Themes|Code|GlobalResources)\/|bin\/|Global\.asax$)/i;

/**
 * In a folder that was an application of its own, `~/` and themes meant something else. What fails there is put down
 * to that, once for each file.
 */
export function blameNestedApplications(
  { site, entries, startOf }: Survey,
  found: readonly Diagnostic[],
): Diagnostic[] {
  const folders = new Set(entries.flatMap((entry) => IN_A_ROOT.exec(entry.path)?.[1] ?? []));
  const applications = [...folders].flatMap((folder) => {
    const config = site.files.findFile(`${folder}web.config`);
    return config ? { config, folder: displayPath(site.files.root, path.dirname(config.file)) } : [];
  });
  const explanation = (folder: string) =>
    ({
      code: 'unsupported-feature',
      message: `${folder} is a nested application. Check and serve that folder as a site of its own.`,
    }) as const;
  const blamed = found.map((diagnostic) => {
    const { severity, code, at } = diagnostic;
    const within = applications.find(({ folder }) => at.source.path.startsWith(`${folder}/`));
    if (!within || severity !== 'error' || /^(?:port|unsupported)-/.test(code)) return diagnostic;
    return { ...explanation(within.folder), severity, at: at.source.at(0) };
  });
  const notices = applications.map(
    ({ config, folder }): Diagnostic => ({ ...explanation(folder), severity: 'warning', at: startOf(config.file) }),
  );
  return [...notices, ...blamed];
}
