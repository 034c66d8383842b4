import type { SqlCommand } from '../../controls/data/sources/sql-events.ts';
import { DbCommand } from '../data/index.ts';
import { NotSupportedException } from '../system/index.ts';

/** Postback always fetches all rows, and what `select` gives can be cast to either. */
export type SqlDataSourceMode = 'DataReader' | 'DataSet';

const commands = new WeakMap<SqlCommand, DbCommand>();

/** `e.Command` in a SqlDataSource's events. From here on the source reads its text and its parameters from it. */
export function commandOf(source: SqlCommand): DbCommand {
  const known = commands.get(source);
  if (known) return known;
  const command = new DbCommand(source.commandText);
  commands.set(source, command);
  for (const [name, { value }] of Object.entries(source.parameters)) command.parameters.addWithValue(name, value);
  const text = () => {
    if (command.commandType === 'Text' && !command.connection && !command.transaction) return command.commandText;
    throw new NotSupportedException("A handler can change only the text and the parameters of a source's command.");
  };
  const entries = () => Array.from(command.parameters, (each) => [each.parameterName.replace(/^@?/, '@'), each]);
  Object.defineProperties(source, {
    commandText: { get: text, set: (commandText: string) => Object.assign(command, { commandText }) },
    parameters: { get: () => Object.fromEntries(entries()) },
  });
  return command;
}
