import { targetOrProblem } from '../../data/connection-strings/target.ts';
import { HostingEnvironment } from '../../runtime/index.ts';
import { itemAt } from './collections/item-at.ts';
import { NameValueCollection } from './collections/name-value-collection.ts';

const PROVIDERS: Partial<Record<string, string>> = { sqlite: 'System.Data.SQLite', postgres: 'Npgsql' };

export class ConnectionStringSettings {
  readonly name: string;
  readonly connectionString: string;

  constructor(name: string, connectionString: string) {
    this.name = name;
    this.connectionString = connectionString;
  }

  /** The configured one, or else the one that the string's keys point to. */
  get providerName(): string {
    const configured = HostingEnvironment.site.providerNameOf(this.connectionString);
    if (configured) return configured;
    const target = targetOrProblem(this.name, this.connectionString);
    return (typeof target === 'object' && PROVIDERS[target.dialect]) || 'System.Data.SqlClient';
  }

  toString(): string {
    return this.connectionString;
  }
}

export class ConnectionStringSettingsCollection implements Iterable<ConnectionStringSettings> {
  readonly #all: readonly ConnectionStringSettings[];

  constructor(strings: Readonly<Record<string, string>>) {
    this.#all = Object.entries(strings).map(([name, text]) => new ConnectionStringSettings(name, text));
  }

  get count(): number {
    return this.#all.length;
  }

  /** Null for a name that is not there, in any letter case. */
  get(key: string | number): ConnectionStringSettings {
    if (typeof key === 'number') return itemAt(this.#all, key);
    return (this.#all.find(({ name }) => name.toLowerCase() === key?.toLowerCase()) ??
      null) as ConnectionStringSettings;
  }

  [Symbol.iterator](): Iterator<ConnectionStringSettings> {
    return this.#all.values();
  }
}

export const ConfigurationManager = {
  /** What code sets here lasts until the site stops. */
  get appSettings(): NameValueCollection {
    const { site } = HostingEnvironment;
    return site.shared(ConfigurationManager, () => new NameValueCollection(Object.entries(site.appSettings)));
  },

  get connectionStrings(): ConnectionStringSettingsCollection {
    return new ConnectionStringSettingsCollection(HostingEnvironment.site.connectionStrings);
  },
};

export const WebConfigurationManager = ConfigurationManager;
export const ConfigurationSettings = ConfigurationManager;
