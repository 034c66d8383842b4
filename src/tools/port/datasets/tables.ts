// Reads the tables and relations of a DataSet's schema.
import type { XmlNode } from '../../../files/xml.ts';
import { giveUp } from '../model/gap.ts';
import { identifier, typeFor } from './csharp.ts';
import { attribute, decoded, isSet, localName, within } from './elements.ts';

export interface Column {
  readonly name: string;
  readonly type: string;
  /** The names of its properties in the row and in the table. */
  readonly inRow: string;
  readonly inTable: string;
  readonly allowsNull: boolean;
  readonly isUnique: boolean;
  readonly maxLength: string | undefined;
  /** For the settings that are passed on as they are. */
  readonly node: XmlNode;
}

export interface Table {
  readonly name: string;
  readonly property: string;
  readonly tableClass: string;
  readonly rowClass: string;
  readonly columns: readonly Column[];
  readonly key: readonly Column[];
}

export interface Relation {
  readonly name: string;
  readonly parent: Table;
  readonly parentColumn: Column;
  readonly child: Table;
  readonly childColumn: Column;
  readonly parentProperty: string;
  readonly childrenMethod: string;
}

export interface Schema {
  readonly name: string;
  readonly className: string;
  readonly tables: readonly Table[];
  readonly relations: readonly Relation[];
}

const MEMBERS = 'complexType/sequence|choice|all/element';

/** The name that Visual Studio chose, which the site's code uses. */
const generated = (node: XmlNode, kind: string, usual: string) =>
  identifier(attribute(node, `Generator_${kind}`) ?? usual);

const namesAt = (constraint: XmlNode | undefined, part: 'selector' | 'field') =>
  within(constraint, part).map((each) => decoded(attribute(each, 'xpath')?.replace(/.*[:/@]/, '')));

export function readSchema(root: XmlNode, set: XmlNode): Schema {
  const name = decoded(attribute(set, 'name'));
  const constraints = within(set, 'unique|key');
  const tables = within(set, MEMBERS).map((node) => readTable(declarationOf(node, root), root, constraints));
  const relations = [...within(root, 'annotation/appinfo/Relationship'), ...within(set, 'keyref')]
    .filter((node) => !isSet(node, 'ConstraintOnly'))
    .flatMap((node) => readRelation(node, tables, constraints) ?? []);
  return { name, className: generated(set, 'DataSetName', name), tables, relations };
}

function declarationOf(node: XmlNode, root: XmlNode): XmlNode {
  const ref = attribute(node, 'ref');
  if (!ref) return node;
  const found = within(root, 'element').find((each) => attribute(each, 'name') === localName(ref));
  return found ?? giveUp('A typed DataSet refers to another schema');
}

function readTable(node: XmlNode, root: XmlNode, constraints: readonly XmlNode[]): Table {
  const name = decoded(attribute(node, 'name'));
  const own = constraints.filter((each) => namesAt(each, 'selector')[0] === name);
  const primary = own.find((each) => isSet(each, 'PrimaryKey'));
  const unique = own.filter((each) => each !== primary).map((each) => namesAt(each, 'field').join());
  if (attribute(node, 'type') || within(node, 'complexType/simpleContent|complexContent').length > 0)
    giveUp("A typed DataSet's table has a named or derived type");
  const columns = [...within(node, MEMBERS), ...within(node, 'complexType/attribute')].map((each) =>
    readColumn(each, root, unique),
  );
  return {
    name,
    property: generated(node, 'TablePropName', name),
    tableClass: generated(node, 'TableClassName', `${name}DataTable`),
    rowClass: generated(node, 'RowClassName', `${name}Row`),
    columns,
    key: namesAt(primary, 'field').flatMap((field) => columns.filter((each) => each.name === field)),
  };
}

function readColumn(node: XmlNode, root: XmlNode, unique: readonly string[]): Column {
  if (attribute(node, 'ref') || within(node, 'complexType').length > 0) giveUp('A typed DataSet has nested tables');
  const name = decoded(attribute(node, 'name'));
  const declared = attribute(node, 'type');
  const simple =
    within(node, 'simpleType')[0] ??
    within(root, 'simpleType').find((each) => attribute(each, 'name') === localName(declared ?? ''));
  const [restriction] = within(simple, 'restriction');
  const inRow = generated(node, 'ColumnPropNameInRow', name);
  return {
    name,
    type: typeFor(attribute(node, 'DataType') ?? attribute(restriction, 'base') ?? declared ?? 'string'),
    inRow,
    inTable: generated(node, 'ColumnPropNameInTable', `${name}Column`),
    allowsNull:
      localName(node.name) === 'attribute'
        ? attribute(node, 'use') !== 'required'
        : attribute(node, 'minOccurs') === '0' || isSet(node, 'nillable'),
    isUnique: unique.includes(name),
    maxLength: attribute(within(restriction, 'maxLength')[0], 'value'),
    node,
  };
}

/** One over several columns is left out, since a DataRelation here has one on each side. */
function readRelation(node: XmlNode, tables: readonly Table[], constraints: readonly XmlNode[]): Relation | undefined {
  const referred = constraints.find((each) => attribute(each, 'name') === localName(attribute(node, 'refer') ?? ''));
  const end = (side: string, constraint: XmlNode | undefined) => {
    const tableName = decoded(attribute(node, side)) || namesAt(constraint, 'selector')[0];
    const columnName = decoded(attribute(node, `${side}key`)) || namesAt(constraint, 'field').join();
    const table = tables.find(({ name }) => name === tableName);
    return [table, table?.columns.find(({ name }) => name === columnName)] as const;
  };
  const [[parent, parentColumn], [child, childColumn]] = [end('parent', referred), end('child', node)];
  if (!parent || !parentColumn || !child || !childColumn) return undefined;
  return {
    name: decoded(attribute(node, 'RelationName') ?? attribute(node, 'name')),
    parent,
    parentColumn,
    child,
    childColumn,
    parentProperty: generated(node, 'ParentPropName', parent.rowClass),
    childrenMethod: generated(node, 'ChildPropName', `Get${child.rowClass}s`),
  };
}
