import { CancelEventArgs } from '../../../runtime/index.ts';
import { StatusEventArgs } from './command-source.ts';
import type { FieldValues } from './data-source-control.ts';
import type { Parameter } from './parameter.ts';
import type { DataSourceSelectArguments } from './selection.ts';

/** A statement as handlers see it. They may change the text and the values before it runs. */
export interface SqlCommand {
  commandText: string;
  /** By `@name`. One that a handler adds can have a `direction`. */
  readonly parameters: Record<string, { value: FieldValues[string]; direction?: Parameter['direction'] }>;
}

export class SqlDataSourceCommandEventArgs extends CancelEventArgs {
  readonly command: SqlCommand;

  constructor(command: SqlCommand) {
    super();
    this.command = command;
  }
}

export class SqlDataSourceSelectingEventArgs extends SqlDataSourceCommandEventArgs {
  readonly arguments: DataSourceSelectArguments;

  constructor(command: SqlCommand, request: DataSourceSelectArguments) {
    super(command);
    this.arguments = request;
  }
}

export class SqlDataSourceStatusEventArgs extends StatusEventArgs {
  readonly command: SqlCommand;

  constructor(command: SqlCommand) {
    super();
    this.command = command;
  }
}
