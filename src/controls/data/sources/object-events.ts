import { CancelEventArgs } from '../../../runtime/index.ts';
import { StatusEventArgs } from './command-source.ts';
import type { FieldValues } from './data-source-control.ts';
import type { DataSourceSelectArguments } from './selection.ts';

export class ObjectDataSourceEventArgs extends CancelEventArgs {
  /** A handler of ObjectCreating may supply it. Cancelling ObjectDisposing keeps its `dispose` from being called. */
  objectInstance: object | null = null;
}

export class ObjectDataSourceMethodEventArgs extends CancelEventArgs {
  /** The method's arguments, in order. */
  readonly inputParameters: FieldValues;

  constructor(inputParameters: FieldValues) {
    super();
    this.inputParameters = inputParameters;
  }
}

export class ObjectDataSourceSelectingEventArgs extends ObjectDataSourceMethodEventArgs {
  readonly arguments: DataSourceSelectArguments;
  readonly executingSelectCount: boolean;

  constructor(inputParameters: FieldValues, request: DataSourceSelectArguments, executingSelectCount: boolean) {
    super(inputParameters);
    this.arguments = request;
    this.executingSelectCount = executingSelectCount;
  }
}

export class ObjectDataSourceStatusEventArgs extends StatusEventArgs {
  /** -1 unless a handler says otherwise, since only the method knows. */
  override affectedRows = -1;
  returnValue: FieldValues[string] = null;
}
