// Writes the TableAdapters that a schema's annotation describes.
import type { XmlNode } from '../../../files/xml.ts';
import { giveUp } from '../model/gap.ts';
import { type Argument, type Command, type Mappings, readCommand } from './commands.ts';
import { block, cast, identifier, orNull, quoted, typeFor } from './csharp.ts';
import { attribute, isSet, within } from './elements.ts';
import type { Schema, Table } from './tables.ts';

/** What a query adds to its adapter. */
interface Part {
  readonly setup: readonly string[];
  readonly methods: readonly string[];
}

const nameIn = (node: XmlNode | undefined, keys: readonly string[], usual: string) =>
  identifier(keys.map((key) => attribute(node, key)).find(Boolean) ?? usual);

export function writeAdapters(root: XmlNode, schema: Schema): string[] {
  const [source] = within(root, 'annotation/appinfo/DataSource');
  const connections = within(source, 'Connections/Connection');
  const adapters = within(source, 'Tables/TableAdapter').map((node) => {
    const table =
      schema.tables.find(({ name }) => name === attribute(node, 'Name')) ?? giveUp('A TableAdapter has no table');
    const name = nameIn(node, ['GeneratorDataComponentClassName', 'DataAccessorName'], `${table.name}TableAdapter`);
    const mappings = new Map(
      within(node, 'Mappings/Mapping')
        .map((each) => [attribute(each, 'SourceColumn') ?? '', attribute(each, 'DataSetColumn') ?? ''] as const)
        .filter(([from, to]) => from !== to),
    );
    const queries = within(node, 'MainSource|Sources/DbSource');
    return writeAdapter(name, table.name, [
      connect(queries[0], connections),
      { setup: Array.from(mappings, (pair) => `MapColumn(${pair.map(quoted).join(', ')});`), methods: [] },
      ...queries.map((each) => writeQuery(each, `${schema.className}.${table.tableClass}`)),
      ...['Insert', 'Update', 'Delete'].map((kind) =>
        writeChange(within(node, 'MainSource/DbSource')[0], kind, table, mappings),
      ),
    ]);
  });
  const queries = within(source, 'Sources/DbSource');
  if (queries.length === 0) return adapters;
  // These belong to no table, and each may have a database of its own.
  const parts = queries.flatMap((each) => {
    const isElsewhere = attribute(each, 'ConnectionRef') !== attribute(queries[0], 'ConnectionRef');
    return writeQuery(each, undefined, isElsewhere ? connectionOf(each, connections) : undefined);
  });
  const name = nameIn(
    source,
    ['GeneratorFunctionsComponentClassName', 'FunctionsComponentName'],
    'QueriesTableAdapter',
  );
  return [...adapters, writeAdapter(name, undefined, [connect(queries[0], connections), ...parts])];
}

function writeAdapter(name: string, tableName: string | undefined, parts: readonly Part[]): string {
  return block(`public partial class ${name} : TableAdapterBase`, [
    block(
      `public ${name}()${tableName ? ` : base(${quoted(tableName)})` : ''}`,
      parts.flatMap(({ setup }) => setup),
    ),
    ...parts.flatMap(({ methods }) => methods),
  ]);
}

const connect = (query: XmlNode | undefined, connections: readonly XmlNode[]): Part => ({
  setup: query ? [`Connection = ${connectionOf(query, connections)};`] : [],
  methods: [],
});

function connectionOf(query: XmlNode, connections: readonly XmlNode[]): string {
  const reference = attribute(query, 'ConnectionRef') ?? '';
  const node = connections.find((each) => attribute(each, 'Name') === reference);
  const name = attribute(node, 'AppSettingsPropertyName');
  if (node && !name) return `new DbConnection(${quoted(attribute(node, 'ConnectionStringObject') ?? '')})`;
  // A project's settings are in Web.config under the full name of their class.
  const settings = /^ApplicationSettings\.(.+)\.GlobalReference\./.exec(
    attribute(node, 'PropertyReference') ?? '',
  )?.[1];
  return `ConnectionNamed(${quoted([settings ?? [], name ?? reference.replace(/ \(.*/, '')].flat().join('.'))})`;
}

const declared = (args: readonly Argument[]) => args.map(({ passing, type, name }) => `${passing}${type} ${name}`);

/** The statements that call one of the base's `Run` methods, and then hand on the outputs and the result. */
function running(
  args: readonly Argument[],
  command: string,
  call: (rest: string) => string,
  result = 'result',
): string[] {
  // A lone array or null would be taken for the whole list.
  const inputs = args
    .filter(({ passing }) => passing !== 'out ')
    .map(({ name, type }, _, all) => `, ${all.length === 1 && type === 'byte[]' ? `(object)${name}` : name}`);
  const outputs = args
    .filter(({ passing }) => passing)
    .map(
      ({ name, type, parameterName }) => `${name} = ${cast(type, `OutputOf(${command}, ${quoted(parameterName)})`)};`,
    );
  const run = call(inputs.join(''));
  if (result !== 'result') return [`${run};`, ...outputs, `return ${result};`];
  return outputs.length > 0 ? [`var result = ${run};`, ...outputs, 'return result;'] : [`return ${run};`];
}

function writeQuery(node: XmlNode, tableClass: string | undefined, connection?: string): Part {
  const command = ['Select', 'Insert', 'Update', 'Delete']
    .map((kind) => readCommand(node, kind, new Map()))
    .find(Boolean);
  if (!command) return { setup: [], methods: [] };
  const { args, creation } = command;
  const kind = attribute(node, 'QueryType') ?? 'Rowset';
  const wanted = attribute(node, 'GenerateMethods') ?? 'Both';
  const own = nameIn(node, ['GeneratorSourceName', 'FillMethodName', 'Name'], 'Fill');
  const getter = nameIn(node, ['GeneratorGetMethodName', 'GetMethodName'], 'GetData');
  const key = quoted(kind === 'Rowset' && wanted === 'Get' ? getter : own);
  const query = `QueryNamed(${key})`;
  const setup = [`AddQuery(${key}, ${creation});`, ...(connection ? [`${query}.Connection = ${connection};`] : [])];
  const method = (type: string, name: string, body: readonly string[], ...first: string[]) =>
    block(`public virtual ${type} ${name}(${[...first, ...declared(args)].join(', ')})`, body);

  if (kind === 'Scalar') {
    const type = orNull(typeFor(attribute(node, 'ScalarCallRetval') ?? ''));
    return {
      setup,
      methods: [
        method(
          type,
          own,
          running(args, query, (rest) => cast(type, `RunScalar(${query}${rest})`)),
        ),
      ],
    };
  }
  if (kind !== 'Rowset' || !tableClass)
    return {
      setup,
      methods: [
        method(
          'int',
          own,
          running(args, query, (rest) => `RunNonQuery(${query}${rest})`),
        ),
      ],
    };
  const fill = (rest: string) => `RunFill(${query}, dataTable${rest})`;
  const filling = ['if (ClearBeforeFill) dataTable.Clear();', ...running(args, query, fill)];
  const getting = [`var dataTable = new ${tableClass}();`, ...running(args, query, fill, 'dataTable')];
  return {
    setup,
    methods: [
      ...(wanted === 'Get' ? [] : [method('int', own, filling, `${tableClass} dataTable`)]),
      ...(wanted === 'Fill' ? [] : [method(tableClass, getter, getting)]),
    ],
  };
}

/** The command that writes rows, and the method that runs it with plain values. */
function writeChange(main: XmlNode | undefined, kind: string, table: Table, mappings: Mappings): Part {
  const command = readCommand(main, kind, mappings);
  if (!command) return { setup: [], methods: [] };
  const held = `this.Adapter.${kind}Command`;
  const setup = [`${held} = ${command.creation};`];
  if (!isSet(main, 'GenerateShortCommands')) return { setup, methods: [] };
  const direct = block(
    `public virtual int ${kind}(${declared(command.args).join(', ')})`,
    running(command.args, held, (rest) => `RunNonQuery(${held}${rest})`),
  );
  return { setup, methods: [direct, ...(kind === 'Update' ? updateKeepingKey(command, table) : [])] };
}

/** Where Update takes both the old key and the new, a second one takes only the old. */
function updateKeepingKey({ args }: Command, { key }: Table): string[] {
  const oldKeyFor = ({ column, isOriginal, passing }: Argument) =>
    !isOriginal && !passing && key.some(({ name }) => name === column)
      ? args.find((other) => other.isOriginal && other.column === column)
      : undefined;
  const kept = args.filter((each) => !oldKeyFor(each));
  if (kept.length === args.length) return [];
  const passed = args.map((each) => each.passing + (oldKeyFor(each) ?? each).name);
  return [
    block(`public virtual int Update(${declared(kept).join(', ')})`, [`return this.Update(${passed.join(', ')});`]),
  ];
}
