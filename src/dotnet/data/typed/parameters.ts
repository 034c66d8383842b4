// Gives a TableAdapter's parameters their values, from a method's arguments or from a row.
import { ArgumentNullException, DBNull } from '../../system/index.ts';
import { isMissing } from '../cells.ts';
import type { DbCommand } from '../db-command.ts';
import { bareName, DbParameter } from '../db-parameter.ts';
import type { DataRow } from '../tables/data-row.ts';

/** One whose method refuses null. */
export class RequiredParameter extends DbParameter {}

/** It is 1 if its column is null and 0 if not, and no method has an argument for it. */
export class NullFlag extends DbParameter {}

export function takeArguments({ parameters }: DbCommand, values: readonly unknown[]): void {
  const all = [...parameters];
  const given = all.filter((each) => each.direction.startsWith('Input') && !(each instanceof NullFlag));
  for (const [at, parameter] of given.entries()) {
    if (parameter instanceof RequiredParameter && (values[at] ?? null) === null)
      throw new ArgumentNullException(bareName(parameter.parameterName));
    parameter.value = values[at] ?? DBNull.value;
  }
  for (const flag of all.filter((each) => each instanceof NullFlag)) {
    const tested = given.find(
      ({ sourceColumn, sourceVersion }) => sourceColumn === flag.sourceColumn && sourceVersion === flag.sourceVersion,
    );
    flag.value = Number(isMissing(tested?.value));
  }
}

export function takeRow({ parameters }: DbCommand, row: DataRow): void {
  const only = row.rowState === 'Deleted' ? 'Original' : row.rowState === 'Added' ? 'Current' : undefined;
  for (const parameter of parameters) {
    if (!parameter.sourceColumn) continue;
    const value = row.get(parameter.sourceColumn, only ?? parameter.sourceVersion);
    parameter.value = parameter instanceof NullFlag ? Number(isMissing(value)) : value;
  }
}
