import { DbCommand } from './db-command.ts';
import { DbConnection } from './db-connection.ts';
import { DbDataAdapter } from './db-data-adapter.ts';
import { DbParameter } from './db-parameter.ts';

export class DbProviderFactory {
  static readonly instance: DbProviderFactory = new DbProviderFactory();

  createConnection(): DbConnection {
    return new DbConnection();
  }

  createCommand(): DbCommand {
    return new DbCommand();
  }

  createParameter(): DbParameter {
    return new DbParameter();
  }

  createDataAdapter(): DbDataAdapter {
    return new DbDataAdapter();
  }
}

export const DbProviderFactories = {
  /** There is one for all providers: a connection string says which database it is for. */
  getFactory: (_providerName: string): DbProviderFactory => DbProviderFactory.instance,
};
