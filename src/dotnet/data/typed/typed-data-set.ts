import { DataSet } from '../tables/data-set.ts';
import { STORED_FORM, type StoredForm, storedAs } from './stored-form.ts';

/** A set of a typed class, which takes the tables and relations away from `plain`. */
function retyped(plain: DataSet, type: object): DataSet {
  const set: DataSet = Reflect.construct(type as new () => DataSet, []);
  const [tables, relations] = [[...plain.tables], [...plain.relations]];
  plain.reset();
  set.reset();
  for (const table of tables) set.tables.add(table);
  for (const relation of relations) set.relations.add(relation);
  return Object.assign(set, { dataSetName: plain.dataSetName });
}

export class TypedDataSetBase extends DataSet {
  static get [STORED_FORM](): StoredForm {
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is stored
    return storedAs('DataSet', (plain: DataSet) => retyped(plain, this));
  }

  override clone(): DataSet {
    return retyped(super.clone(), this.constructor);
  }

  override copy(): DataSet {
    return retyped(super.copy(), this.constructor);
  }
}
