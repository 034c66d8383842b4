import { DataBinder, IndexedList } from '../../../runtime/index.ts';
import type { FieldValues } from '../sources/data-source-control.ts';

/** The key fields of one row. */
export class DataKey {
  readonly values: FieldValues;
  /** That of the first field. */
  readonly value: FieldValues[string];

  constructor(entries: readonly (readonly [name: string, value: unknown])[]) {
    this.values = Object.fromEntries(entries);
    this.value = entries[0]?.[1] ?? null;
  }

  /** By the field's place in DataKeyNames, or by its name in any letter case. Null when absent. */
  get(field: string | number): FieldValues[string] {
    const isWanted = (name: string, index: number) =>
      typeof field === 'number' ? index === field : name.toLowerCase() === field.toLowerCase();
    const name = Object.keys(this.values).find(isWanted);
    return name === undefined ? null : this.values[name];
  }
}

/** The keys of the rows that a control shows. They are held field by field, which is how they compress best. */
export class DataKeyArray extends IndexedList<DataKey> {
  static readonly empty = new DataKeyArray([], []);
  readonly names: readonly string[];
  readonly columns: readonly (readonly unknown[])[];

  constructor(names: readonly string[], columns: readonly (readonly unknown[])[]) {
    super();
    this.names = names;
    this.columns = columns;
  }

  static of(rows: readonly unknown[], names: readonly string[]): DataKeyArray {
    return new DataKeyArray(
      names,
      names.map((name) => rows.map((row) => DataBinder.eval(row, name))),
    );
  }

  protected get items(): readonly DataKey[] {
    return Array.from({ length: this.count }, (_, index) => this.at(index) as DataKey);
  }

  override get count(): number {
    return this.columns[0]?.length ?? 0;
  }

  override at(index: number): DataKey | undefined {
    if (!(index >= -this.count && index < this.count)) return undefined;
    return new DataKey(this.names.map((name, field) => [name, this.columns[field]?.at(index)]));
  }
}
