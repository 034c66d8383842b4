import fs from 'node:fs';
import { ROWS, type Rows } from '../../../data/foreign.ts';
import { decode } from '../../../files/decode.ts';
import { ArgumentException } from '../../system/index.ts';
import { located, onDisk } from '../../system/io/disk.ts';
import { DuplicateNameException } from '../exceptions.ts';
import { OWNER } from '../inside.ts';
import { NamedList } from '../named-list.ts';
import { DataRelationCollection } from './data-relation.ts';
import { DataTable } from './data-table.ts';
import { readTables, writeTables } from './xml.ts';

export class DataTableCollection extends NamedList<DataTable> {
  readonly #set: DataSet;

  constructor(set: DataSet) {
    super();
    this.#set = set;
  }

  protected nameOf(table: DataTable): string {
    return table.tableName;
  }

  add(given: DataTable | string = ''): DataTable {
    const table = given instanceof DataTable ? given : new DataTable(given);
    if (table[OWNER]) throw new ArgumentException(`The table ${table} is in a DataSet already.`);
    table.tableName ||= this.freeName('Table');
    if (this.items.some(({ tableName }) => tableName === table.tableName))
      throw new DuplicateNameException(`There is a table named ${table} already.`);
    table[OWNER] = this.#set;
    this.items.push(table);
    return table;
  }

  override removeAt(index: number): void {
    this.get(index)[OWNER] = null;
    super.removeAt(index);
  }
}

export class DataSet {
  dataSetName: string;
  readonly tables: DataTableCollection = new DataTableCollection(this);
  readonly relations: DataRelationCollection = new DataRelationCollection();

  constructor(dataSetName = 'NewDataSet') {
    this.dataSetName = dataSetName;
  }

  /** Empties each table. */
  clear(): void {
    for (const table of this.tables) table.clear();
  }

  reset(): void {
    this.relations.clear();
    this.tables.clear();
  }

  clone(): DataSet {
    return this.#with((table) => table.clone());
  }

  copy(): DataSet {
    return this.#with((table) => table.copy());
  }

  #with(copy: (table: DataTable) => DataTable): DataSet {
    const set = new DataSet(this.dataSetName);
    for (const table of this.tables) set.tables.add(copy(table));
    for (const { relationName, parentColumn, childColumn } of this.relations) {
      const twin = ({ table, ordinal }: typeof parentColumn) => set.tables.get(table.tableName).columns.get(ordinal);
      set.relations.add(relationName, twin(parentColumn), twin(childColumn));
    }
    return set;
  }

  merge(other: DataSet | DataTable): void {
    for (const table of other instanceof DataSet ? other.tables : [other])
      (this.tables.get(table.tableName) ?? this.tables.add(table.tableName)).merge(table);
  }

  hasChanges(): boolean {
    return [...this.tables].some(({ rows }) => [...rows].some(({ rowState }) => rowState !== 'Unchanged'));
  }

  acceptChanges(): void {
    for (const table of this.tables) table.acceptChanges();
  }

  rejectChanges(): void {
    for (const table of this.tables) table.rejectChanges();
  }

  /** Reads a file, or what a reader has, whose root holds rows and whose rows hold columns. */
  readXml(source: string | { readToEnd(): string }): void {
    readTables(
      this,
      typeof source === 'string' ? decode(onDisk(source, (file) => fs.readFileSync(file))).text : source.readToEnd(),
    );
  }

  getXml(): string {
    return writeTables(this);
  }

  writeXml(fileName: string): void {
    fs.writeFileSync(located(fileName), `<?xml version="1.0" standalone="yes"?>\r\n${this.getXml()}`);
  }

  /** As in .NET, it holds nothing that needs this, and can still be used. */
  dispose(): void {}

  [ROWS](dataMember: string): Rows {
    if (!dataMember && this.tables.count === 0) return [];
    const table = this.tables.get(dataMember || 0);
    if (table) return table[ROWS]();
    throw new ArgumentException(`The DataSet has no table ${dataMember}. It has ${[...this.tables].join(', ')}.`);
  }
}
