// Writes a DataSet's class, with the classes of its tables and rows inside it.
import { block, cast, identifier, literal, property, quoted, systemNameOf } from './csharp.ts';
import { attribute, isSet } from './elements.ts';
import type { Column, Relation, Schema, Table } from './tables.ts';

const cell = ({ name }: Column, row = 'this') => `${row}[${quoted(name)}]`;

/** For a `params object[]`, which would take a lone null for the whole list. */
const valueList = (values: readonly string[]) => (values.join() === 'null' ? '' : values.join(', '));

export function writeDataSet({ name, className, tables, relations }: Schema): string {
  return block(`[Serializable] public partial class ${className} : TypedDataSetBase`, [
    block(`public ${className}() : base(${quoted(name)})`, [
      ...tables.map(({ tableClass }) => `Tables.Add(new ${tableClass}());`),
      ...relations.map(
        ({ name, parent, parentColumn, child, childColumn }) =>
          `Relations.Add(${quoted(name)}, this.${parent.property}.${parentColumn.inTable}, this.${child.property}.${childColumn.inTable});`,
      ),
    ]),
    ...tables.map((each) =>
      property(each.tableClass, each.property, `(${each.tableClass})Tables[${quoted(each.name)}]`),
    ),
    ...tables.flatMap((table) => [writeTable(table, relations), writeRow(table, relations)]),
  ]);
}

function writeTable(table: Table, relations: readonly Relation[]): string {
  const { name, tableClass, rowClass, columns, key } = table;
  const keyColumns = key.map(({ inTable }) => inTable).join(', ');
  const finder = `FindBy${key.map(({ inRow }) => inRow).join('')}`;
  return block(`[Serializable] public partial class ${tableClass} : TypedTableBase<${rowClass}>`, [
    block(`public ${tableClass}() : base(${quoted(name)})`, [
      ...columns.flatMap(defineColumn),
      ...(key.length > 0 ? [`PrimaryKey = new DataColumn[] { ${keyColumns} };`] : []),
    ]),
    ...columns.map((column) => property('DataColumn', column.inTable, `Columns[${quoted(column.name)}]`)),
    `public ${rowClass} New${rowClass}() { return (${rowClass})NewRow(); }\n`,
    `public void Add${rowClass}(${rowClass} row) { Rows.Add(row); }\n`,
    writeAdd(table, relations),
    `public void Remove${rowClass}(${rowClass} row) { Rows.Remove(row); }\n`,
    key.length === 0
      ? ''
      : block(`public ${rowClass} ${finder}(${key.map(({ type, inRow }) => `${type} ${inRow}`).join(', ')})`, [
          `return (${rowClass})this.Rows.Find(${valueList(key.map(({ inRow }) => inRow))});`,
        ]),
    `protected override ${rowClass} NewRowFromBuilder(DataRowBuilder builder) { return new ${rowClass}(builder); }`,
  ]);
}

function defineColumn({ name, type, inTable, allowsNull, isUnique, maxLength, node }: Column): string[] {
  const given = (key: string, as: string) => {
    const text = attribute(node, key);
    return text === undefined ? undefined : literal(as, text);
  };
  const settings = Object.entries({
    AllowDBNull: allowsNull ? undefined : 'false',
    Unique: isUnique || undefined,
    ReadOnly: isSet(node, 'ReadOnly') || undefined,
    MaxLength: maxLength && literal('int', maxLength),
    AutoIncrement: isSet(node, 'AutoIncrement') || undefined,
    AutoIncrementSeed: given('AutoIncrementSeed', 'int'),
    AutoIncrementStep: given('AutoIncrementStep', 'int'),
    DefaultValue: given('default', type),
    Caption: given('Caption', 'string'),
    Expression: given('Expression', 'string'),
  }).flatMap(([setting, value]) => (value === undefined ? [] : `this.${inTable}.${setting} = ${value};`));
  return [`DefineColumn(${quoted(name)}, ${quoted(systemNameOf(type))});`, ...settings];
}

/** It takes a value for each column that does not make its own, and the parent's row for a foreign key. */
function writeAdd({ rowClass, columns }: Table, relations: readonly Relation[]): string {
  const cells = columns.map((column) => {
    if (isSet(column.node, 'AutoIncrement') || attribute(column.node, 'Expression')) return { value: 'null' };
    const relation = relations.find(({ childColumn }) => childColumn === column);
    if (!relation) return { parameter: `${column.type} ${column.inRow}`, value: column.inRow };
    const name = identifier(`parent${relation.parent.rowClass}By${relation.name}`);
    const value = `${name} == null ? null : ${cell(relation.parentColumn, name)}`;
    return { parameter: `${relation.parent.rowClass} ${name}`, value };
  });
  return block(`public ${rowClass} Add${rowClass}(${cells.flatMap(({ parameter }) => parameter ?? []).join(', ')})`, [
    `return (${rowClass})this.Rows.Add(${valueList(cells.map(({ value }) => value))});`,
  ]);
}

function writeRow(table: Table, relations: readonly Relation[]): string {
  const { rowClass, columns } = table;
  const parentOf = ({ name, parent, parentColumn, childColumn, parentProperty }: Relation) =>
    property(
      parent.rowClass,
      parentProperty,
      `IsRelatedBy(${quoted(name)}) ? (${parent.rowClass})GetParentRow(${quoted(name)}) : null`,
      `${cell(childColumn)} = value == null ? null : ${cell(parentColumn, 'value')}`,
    );
  const childrenOf = ({ name, child, childrenMethod }: Relation) =>
    block(`public ${child.rowClass}[] ${childrenMethod}()`, [
      `if (!IsRelatedBy(${quoted(name)})) return new ${child.rowClass}[0];`,
      `return GetChildRows(${quoted(name)}).Cast<${child.rowClass}>().ToArray();`,
    ]);
  return block(`[Serializable] public partial class ${rowClass} : TypedRowBase`, [
    `internal ${rowClass}(DataRowBuilder builder) : base(builder) {}\n`,
    ...columns.map((column) => property(column.type, column.inRow, reading(column), `${cell(column)} = value`)),
    ...relations.filter(({ child }) => child === table).map(parentOf),
    ...columns
      .filter(({ allowsNull }) => allowsNull)
      .flatMap((column) => [
        `public bool Is${column.inRow}Null() { return IsNull(${quoted(column.name)}); }\n`,
        `public void Set${column.inRow}Null() { ${cell(column)} = DBNull.Value; }\n`,
      ]),
    ...relations.filter(({ parent }) => parent === table).map(childrenOf),
  ]);
}

function reading(column: Column): string {
  const { name, type, allowsNull, node } = column;
  if (!allowsNull) return cast(type, cell(column));
  const written = attribute(node, 'nullValue') ?? '_throw';
  if (written === '_throw') return cast(type, `ValueIn(${quoted(name)})`);
  const instead = written === '_null' ? 'null' : literal(type, written === '_empty' ? '' : written);
  return `IsNull(${quoted(name)}) ? ${instead} : ${cast(type, cell(column))}`;
}
