import type { PlacedFinding } from './emit/marks.ts';
import type { Port } from './port-site.ts';

export interface Cause {
  readonly cause: string;
  readonly places: readonly PlacedFinding[];
}

/** The most common first. */
export function causesOf({ files }: Port, kind: PlacedFinding['kind']): Cause[] {
  const byCause = new Map<string, PlacedFinding[]>();
  for (const finding of files.flatMap(({ findings }) => findings).filter((each) => each.kind === kind)) {
    if (!byCause.has(finding.cause)) byCause.set(finding.cause, []);
    byCause.get(finding.cause)?.push(finding);
  }
  const causes = Array.from(byCause, ([cause, places]) => ({ cause, places }));
  return causes.sort((a, b) => b.places.length - a.places.length || (a.cause < b.cause ? -1 : 1));
}

export const isWhole = ({ findings }: Port['files'][number]): boolean => findings.every(({ kind }) => kind !== 'gap');

/** A line for each file, with the lines in it. */
export function listed({ cause, places }: Cause): string {
  const lines = new Map<string, Set<number>>();
  for (const { path, line } of places) lines.set(path, (lines.get(path) ?? new Set<number>()).add(line));
  return [
    `  ${cause} (${places.length})`,
    ...Array.from(lines, ([path, own]) => `    ${path}:${[...own].join(', ')}`),
  ].join('\n');
}

export function toJson(port: Port): object {
  const causes = (kind: PlacedFinding['kind']) =>
    causesOf(port, kind).map(({ cause, places }) => ({
      cause,
      places: places.map(({ path, line, original }) => ({
        path,
        line,
        from: `${original.path}:${original.line}`,
        code: original.text,
      })),
    }));
  const files = port.files.map((file) => ({ path: file.path, from: file.from, whole: isWhole(file) }));
  return {
    files,
    gaps: causes('gap'),
    risks: causes('risk'),
    libraries: port.libraries,
    copied: port.copied,
    skipped: port.skipped,
    guessed: port.guessed,
  };
}
