import { z } from 'zod';
import type { Diagnostics } from '../errors/diagnostics.ts';
import { didYouMean } from '../errors/nearest.ts';
import type { Position } from '../errors/source.ts';

/** Data from a file, and a way back from any part of it to the text. */
export interface Located {
  readonly value: unknown;
  locate(path: readonly PropertyKey[], part: 'key' | 'value'): Position;
}

/** An object that refuses unknown keys, and can suggest the known ones. */
export function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? JSON.stringify(Object.keys(shape)) : undefined),
  });
}

/** Of the branches of a union, the one that the value came nearest to fitting. */
function flatten(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const fitsType = (issues: z.core.$ZodIssue[]) =>
    !issues.some(({ code, path }) => code === 'invalid_type' && path.length === 0);
  const [nearest] = issue.errors.filter(fitsType).sort((a, b) => a.length - b.length);
  return nearest?.flatMap((inner) => flatten({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

export function validate<T>(schema: z.ZodType<T>, { value, locate }: Located, diagnostics: Diagnostics): T | undefined {
  const result = schema.safeParse(value);
  for (const issue of result.error?.issues.flatMap(flatten) ?? []) {
    const where = issue.path.join('.');
    if (issue.code !== 'unrecognized_keys') {
      diagnostics.error(locate(issue.path, 'value'), 'invalid-config', `${where || 'The file'}: ${issue.message}.`);
      continue;
    }
    for (const key of issue.keys) {
      const message = `There is no setting "${key}"${where && ` in ${where}`}.${didYouMean(key, JSON.parse(issue.message))}`;
      diagnostics.error(locate([...issue.path, key], 'key'), 'invalid-config', message);
    }
  }
  return result.data;
}
