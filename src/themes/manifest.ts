import { z } from 'zod';
import { Diagnostics } from '../errors/diagnostics.ts';
import type { FileTree } from '../files/file-tree.ts';
import { readJson } from '../files/json.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { type Located, section, validate } from '../files/validate.ts';

const path = z.string().min(1);

export const manifestSchema = section({
  $schema: z.string(),
  title: z.string().describe("A name for people. The folder's name by default."),
  extends: path.describe('A theme whose skins, style sheets and images this one inherits.'),
  styleSheets: z
    .array(z.union([path, section({ file: path, media: z.string().optional() })]))
    .describe('The style sheets to link: these and only these, in this order.'),
  masterPageFile: path.describe('The master for content pages that name none, as ~/Poster.master.'),
}).partial();

/** A theme's theme.json. */
export interface Manifest {
  readonly settings: z.infer<typeof manifestSchema>;
  readonly locate: Located['locate'] | undefined;
  readonly diagnostics: Diagnostics;
}

export function readManifest(folder: FileTree, options: ReadOptions): Manifest {
  const diagnostics = new Diagnostics();
  const entry = folder.findFile('theme.json');
  const json = entry && readJson(readSource(entry.file, options, diagnostics), diagnostics);
  return { settings: (json && validate(manifestSchema, json, diagnostics)) ?? {}, locate: json?.locate, diagnostics };
}
