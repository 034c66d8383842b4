import { formatDiagnostic } from '../../errors/diagnostics.ts';
import { byFile, inspect } from '../check/check-site.ts';
import { checkTypes } from '../check/type-check.ts';
import { withoutTimers } from '../side-process/confine.ts';

/** The job of `dev`'s side process. */
export const TYPE_CHECKER = {
  /** As `check` prints them. Nothing is written to the site. */
  findTypeErrors(root: string): string[] {
    const { found } = withoutTimers(() =>
      checkTypes(
        inspect(root, () => {}),
        { mayWrite: false },
      ),
    );
    const errors = found.filter(({ code }) => code === 'type-error');
    return byFile([], errors).flatMap(({ diagnostics }) => diagnostics.map(formatDiagnostic));
  },
};
