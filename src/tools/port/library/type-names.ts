// The types of .NET's that Postback has under another name, or as plain values.
import type { Parameter } from '../model/symbols.ts';
import {
  arrayOf,
  BOOL,
  INT,
  listOf,
  nullableOf,
  OBJECT,
  type PrimitiveName,
  primitive,
  STRING,
  sequenceOf,
  type Type,
  VOID,
} from '../model/types.ts';

const words = (text: string) => text.trim().split(/\s+/);

/** Each with its other names, and the export that holds its members. */
export const PRIMITIVES: Partial<Record<PrimitiveName, { names: string[]; holder: string }>> = {
  bool: { names: ['Boolean'], holder: 'Booleans' },
  byte: { names: ['Byte'], holder: 'Byte' },
  short: { names: ['Int16', 'sbyte', 'SByte'], holder: 'Int16' },
  int: { names: ['Int32', 'ushort', 'UInt16'], holder: 'Int32' },
  uint: { names: ['UInt32'], holder: 'UInt32' },
  long: { names: ['Int64', 'ulong', 'UInt64'], holder: 'Int64' },
  float: { names: ['Single'], holder: 'Single' },
  double: { names: ['Double'], holder: 'Double' },
  decimal: { names: ['Decimal'], holder: 'Decimal' },
  char: { names: ['Char'], holder: 'Char' },
  string: { names: ['String'], holder: 'Strings' },
  Guid: { names: [], holder: 'Guid' },
  object: { names: ['Object', 'dynamic'], holder: 'Objects' },
  void: { names: [], holder: '' },
};

export const HOLDERS: Record<string, string> = { Array: 'Arrays', Math: 'Maths' };

const RENAMED: Record<string, string> = {
  HttpSessionState: 'Session',
  HttpApplicationState: 'ApplicationState',
  ClientScriptManager: 'ClientScript',
  HtmlTextWriter: 'HtmlWriter',
  IPrincipal: 'User',
  IIdentity: 'User',
  ProfileBase: 'Profile',
  ITemplate: 'Template',
  IValidator: 'Validator',
  WizardStepBase: 'WizardStep',
  BaseDataBoundControl: 'DataBoundControl',
  SiteMapProvider: 'SiteMap',
  ConcurrentDictionary: 'Dictionary',
  ISet: 'HashSet',
  IGrouping: 'Grouping',
  IEnumerator: 'Enumerator',
  IFormatProvider: 'CultureInfo',
  ConfigurationSettings: 'ConfigurationManager',
  IDataParameter: 'DbParameter',
  IDataRecord: 'DbDataReader',
  IDataReader: 'DbDataReader',
  DataTableReader: 'DbDataReader',
  DbDataRecord: 'DbDataReader',
  SqlClientFactory: 'DbProviderFactory',
  WebService: 'HttpApplication',
  HttpCapabilitiesBase: 'HttpBrowserCapabilities',
  AesCryptoServiceProvider: 'Aes',
  AesManaged: 'Aes',
  Rijndael: 'Aes',
  RijndaelManaged: 'Aes',
  DESCryptoServiceProvider: 'DES',
  TripleDESCryptoServiceProvider: 'TripleDES',
  HttpWebRequest: 'WebRequest',
  HttpWebResponse: 'WebResponse',
  HybridDictionary: 'ListDictionary',
  HttpFileCollection: 'RequestFiles',
};

const PROVIDER =
  /^(?:Sql|SqlCe|OleDb|Odbc|MySql|Sqlite|SQLite|Npgsql|Oracle|IDb|IDbData)(Connection|Command|Parameter|ParameterCollection|DataReader|DataAdapter|Transaction|CommandBuilder|Exception)$/;
const PROVIDER_TYPE = /^(?:SqlDb|OleDb|Odbc|MySqlDb|NpgsqlDb|Oracle|OracleDb)Type$/;

/** Postback's exports that .NET has no type for. A class of such a name is somebody else's. */
export const ONLY_OURS = new Set(
  words(`Account Arrays Bag Booleans Component Culture Database Fields Grouping Html Lists Mail Markup Maths NameValues
  Objects Profile Query Queryable Recording Ref Row Session Site Strings Template Tickets Turn User Validator`),
);

export function exportFor(name: string): string | undefined {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name];
  if (PROVIDER_TYPE.test(name)) return 'DbType';
  const [, kind] = PROVIDER.exec(name) ?? [];
  return kind ? `Db${kind}` : ONLY_OURS.has(name) ? undefined : name;
}

/** Enums and collections that Postback does not export by name, each with a property of that type. */
export const AS_PROPERTY: Record<string, string> = Object.fromEntries(
  words(`
  AutoCompleteType=TextBox.autoCompleteType BorderStyle=Style.borderStyle BulletStyle=BulletedList.bulletStyle
  BulletedListDisplayMode=BulletedList.displayMode ButtonColumnType=ButtonColumn.buttonType
  ButtonType=ButtonField.buttonType CalendarSelectionMode=Calendar.selectionMode ClientIDMode=Control.clientIDMode
  ContentDirection=Panel.direction DataControlFieldCollection=GridView.columns DataKeyArray=GridView.dataKeys
  DayNameFormat=Calendar.dayNameFormat DetailsViewMode=DetailsView.currentMode FirstDayOfWeek=Calendar.firstDayOfWeek
  FormViewMode=FormView.currentMode GridLines=Table.gridLines GridViewRowCollection=GridView.rows
  HorizontalAlign=Table.horizontalAlign HotSpotMode=HotSpot.hotSpotMode ImageAlign=Image.imageAlign
  InsertItemPosition=ListView.insertItemPosition ListItemType=DataGridItem.itemType
  ListSelectionMode=ListBox.selectionMode ListViewItemType=ListViewItem.itemType LiteralMode=Literal.mode
  MailPriority=MailMessage.priority MenuItemCollection=Menu.items Orientation=Menu.orientation
  PagerButtons=PagerSettings.mode PagerMode=DataGridPagerStyle.mode PagerPosition=PagerSettings.position
  ParameterCollection=SqlDataSource.selectParameters RepeatDirection=DataList.repeatDirection
  RepeatLayout=CheckBoxList.repeatLayout RepeaterItemCollection=Repeater.items ScrollBars=Panel.scrollBars
  SiteMapNodeCollection=SiteMapNode.childNodes SiteMapNodeItemType=SiteMapNodeItem.itemType
  SqlDataSourceCommandType=SqlDataSource.selectCommandType TableCellCollection=TableRow.cells
  TableRowCollection=Table.rows TableRowSection=TableRow.tableSection TextAlign=CheckBox.textAlign
  TextBoxMode=TextBox.textMode TreeNodeCollection=TreeView.nodes TreeNodeSelectAction=TreeNode.selectAction
  TreeViewImageSet=TreeView.imageSet TypeCode=Parameter.type UpdatePanelUpdateMode=UpdatePanel.updateMode
  ValidationCompareOperator=CompareValidator.operator ValidationDataType=CompareValidator.type
  ValidatorDisplay=BaseValidator.display VerticalAlign=TableRow.verticalAlign ViewStateMode=Control.viewStateMode
  WizardStepType=WizardStep.stepType SameSiteMode=HttpCookie.sameSite`).map((pair) => pair.split('=')),
);

/** Types whose values are the strings that Postback's API takes. */
export const AS_STRING = new Set(
  words('Color Unit FontUnit HtmlString IHtmlString HtmlTextWriterTag HtmlTextWriterAttribute HtmlTextWriterStyle'),
);

/** Interfaces that ask for nothing but methods of the usual names. */
export const MARKERS = new Set(
  words(`ICloneable IComparable IComparer IDisposable IEquatable IHttpHandler INamingContainer IPostBackEventHandler
  IReadOnlySessionState IRequiresSessionState ISerializable INotifyPropertyChanged`),
);

const delegate = (name: string, types: readonly Type[], result: Type): Type => ({
  kind: 'function',
  name,
  parameters: types.map((type, index): Parameter => {
    return { name: name === 'EventHandler' ? (index ? 'e' : 'sender') : 'abcdefgh'.charAt(index), type };
  }),
  result,
});

export const handlerOf = (args: Type): Type => delegate('EventHandler', [OBJECT, args], VOID);

/** The types that are a plain value in TypeScript: collections, functions and nullables. */
export function structuralType(name: string, args: readonly Type[]): Type | undefined {
  const [first = OBJECT, second = OBJECT] = args;
  if (name === 'ICollection' && args.length === 0) return sequenceOf(OBJECT);
  if (/^(?:I?List|ArrayList|I?(?:ReadOnly|Observable)?Collection|IReadOnlyList|BindingList|CollectionBase)$/.test(name))
    return listOf(first);
  if (/^I(?:Ordered)?(?:Enumerable|Queryable)$/.test(name)) return sequenceOf(first);
  if (name === 'Array') return arrayOf(OBJECT);
  if (name === 'Nullable') return nullableOf(first);
  if (name === 'IOrderedDictionary') return { kind: 'record' };
  if (name === 'Func') return delegate(`Func${args.length}`, args.slice(0, -1), args.at(-1) ?? OBJECT);
  if (name === 'Action') return delegate(`Action${args.length}`, args, VOID);
  if (name === 'Predicate') return delegate(name, [first], BOOL);
  if (name === 'Converter') return delegate(name, [first], second);
  if (name === 'Comparison') return delegate(name, [first, first], INT);
  if (AS_STRING.has(name)) return STRING;
  const found = Object.entries(PRIMITIVES).find(([keyword, { names }]) => keyword === name || names.includes(name));
  return found && primitive(found[0] as PrimitiveName);
}
