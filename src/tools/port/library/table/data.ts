import type { Table } from '../signatures.ts';

/** In .NET the argument after the type says where the value comes from, and in Postback it is the default. */
const SOURCED = {
  CookieParameter: 'cookieName',
  FormParameter: 'formField',
  ProfileParameter: 'propertyName',
  QueryStringParameter: 'queryStringField',
  RouteParameter: 'routeKey',
  SessionParameter: 'sessionField',
};

export const DATA: Table = {
  ...Object.fromEntries(
    Object.entries(SOURCED).map(([name, source]) => [
      name,
      Object.fromEntries(
        ['TypeCode', 'DbType'].map((type) => [
          `${name} new(string, ${type}, string)`,
          `Object.assign(new @${name}($0, $1), { ${source}: $2 })`,
        ]),
      ),
    ]),
  ),
  SqlDataSource: {
    'SqlDataSource new(string, string)':
      'Object.assign(new @SqlDataSource(), { connectionString: $0, selectCommand: $1 })',
    'IEnumerable Select(DataSourceSelectArguments)': 'await $this.select($0).then(@DataView.from)',
    'SqlDataSourceMode DataSourceMode': ["'DataSet'", ''],
  },
  SqlDataSourceCommandEventArgs: { 'DbCommand Command': '@commandOf($this.command)' },
  SqlDataSourceStatusEventArgs: { 'DbCommand Command': '@commandOf($this.command)' },
  DataSourceSelectArguments: { 'static DataSourceSelectArguments Empty': 'new @DataSourceSelectArguments()' },
  // The site's pool looks after connections and statements.
  DbConnection: { 'static void ClearAllPools()': '', 'static void ClearPool(DbConnection)': '' },
  DbCommand: { 'void Prepare()': '' },
  DataColumn: {
    'DataColumn new(string, Type, string=)': 'new @DataColumn($*)',
    'Type DataType': ['@Type.getType($this.dataType.fullName)', '$this.dataType = $value'],
  },
  DataColumnCollection: { 'DataColumn Add(string, Type, string=)': '$this.add($*)' },
  DataTable: {
    'DbDataReader CreateDataReader()': '@DbDataReader.over($this)',
    'int MinimumCapacity': ['50', ''],
  },
  DbParameter: {
    'DbParameter new(string, DbType, int, ParameterDirection, bool, int, int, string, DataRowVersion, object)':
      'Object.assign(new @DbParameter($0, $1, $2, $7), { direction: $3, scale: $6, sourceVersion: $8, value: $9 })',
    // .NET's own client does not act on it either.
    'bool IsNullable': ['false', ''],
  },
  DbParameterCollection: { 'void RemoveAt(string)': '$this.remove($0)' },
  DataView: {
    'void Dispose()': '',
    'DataTable ToTable(bool, params string[])': '$this.toTable($*)',
    'DataTable ToTable(string, bool, params string[])': '$this.toTable($*)',
  },
  DataSet: {
    'void WriteXml(Stream)': '$0.write(@Encoding.utf8.getBytes($this.getXml()))',
    'void WriteXml(TextWriter)': '$0.write($this.getXml())',
    'void ReadXml(TextReader)': '$this.readXml($0)',
    'void ReadXml(Stream)': '$this.readXml(new @StreamReader($0))',
  },
};
