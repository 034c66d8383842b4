// Typed DataSets in the form that Visual Studio saves them.

const parameter = (name, type, { column = '', isNullable = false, isOld = false, more = '' } = {}) =>
  `<Parameter ParameterName="@${name}" DbType="${type}" AllowDbNull="${isNullable}" SourceColumn="${column}"
     SourceVersion="${isOld ? 'Original' : 'Current'}" ${more.includes('Direction') ? '' : 'Direction="Input"'} ${more} />`;

const command = (kind, text, parameters = [], type = 'Text') =>
  `<${kind}Command><DbCommand CommandType="${type}"><CommandText>${text}</CommandText>
     <Parameters>${parameters.join('')}</Parameters></DbCommand></${kind}Command>`;

const source = (attributes, ...commands) =>
  `<DbSource ConnectionRef="Shop (Web.config)" ${attributes}>${commands.join('')}</DbSource>`;

export const schema = (name, tables, { dataSource = '', constraints = '', relations = '' } = {}) =>
  `<?xml version="1.0" encoding="utf-8"?>
<xs:schema id="${name}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:mstns="urn:shop"
    xmlns:msdata="urn:schemas-microsoft-com:xml-msdata" xmlns:msprop="urn:schemas-microsoft-com:xml-msprop">
  <xs:annotation><xs:appinfo><DataSource FunctionsComponentName="QueriesTableAdapter">${dataSource}</DataSource></xs:appinfo></xs:annotation>
  <xs:element name="${name}" msdata:IsDataSet="true">
    <xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">${tables}</xs:choice></xs:complexType>${constraints}
  </xs:element>
  <xs:annotation><xs:appinfo>${relations}</xs:appinfo></xs:annotation>
</xs:schema>`;

export const table = (name, columns, attributes = '') =>
  `<xs:element name="${name}" ${attributes}><xs:complexType><xs:sequence>${columns}</xs:sequence></xs:complexType></xs:element>`;

const key = (name) =>
  `<xs:unique name="${name}Key" msdata:PrimaryKey="true"><xs:selector xpath=".//mstns:${name}" /><xs:field xpath="mstns:Id" /></xs:unique>`;

const SELECT = 'SELECT Id, Name, [Unit Price], remark, KindId FROM Goods';
const VALUES = [
  parameter('Name', 'String', { column: 'Name' }),
  parameter('Unit_Price', 'Decimal', { column: 'Unit Price', isNullable: true }),
  parameter('remark', 'String', { column: 'remark', isNullable: true }),
];
const OLD_KEY = parameter('Original_Id', 'Int32', { column: 'Id', isOld: true });
const OLD_REMARK = { column: 'remark', isOld: true, isNullable: true };

const GOODS_ADAPTER = `<TableAdapter Name="Goods" GeneratorDataComponentClassName="GoodsTableAdapter">
  <MainSource>${source(
    'QueryType="Rowset" GenerateMethods="Both" GenerateShortCommands="true" GeneratorSourceName="Fill" GeneratorGetMethodName="GetData"',
    command('Select', SELECT),
    command(
      'Insert',
      `INSERT INTO [dbo].[Goods] (Name, [Unit Price], remark) VALUES (@Name, @Unit_Price, @remark);
       ${SELECT} WHERE (Id = SCOPE_IDENTITY())`,
      VALUES,
    ),
    command(
      'Update',
      `UPDATE Goods SET Name = @Name, [Unit Price] = @Unit_Price, remark = @remark WHERE Id = @Original_Id;
       ${SELECT} WHERE (Id = @Id)`,
      [...VALUES, OLD_KEY, parameter('Id', 'Int32', { column: 'Id' })],
    ),
    command(
      'Delete',
      'DELETE FROM Goods WHERE Id = @Original_Id AND ((@IsNull_remark = 1 AND remark IS NULL) OR remark = @Original_remark)',
      [
        OLD_KEY,
        parameter('IsNull_remark', 'Int32', { ...OLD_REMARK, more: 'SourceColumnNullMapping="true"' }),
        parameter('Original_remark', 'String', OLD_REMARK),
      ],
    ),
  )}</MainSource>
  <Mappings><Mapping SourceColumn="remark" DataSetColumn="Note" /></Mappings>
  <Sources>
    ${source(
      'QueryType="Rowset" GenerateMethods="Get" GeneratorGetMethodName="GetByName"',
      command('Select', `${SELECT} WHERE Name = @Name`, [parameter('Name', 'String', { more: 'Size="4"' })]),
    )}
    ${source(
      'QueryType="Scalar" GeneratorSourceName="DearestBelow" ScalarCallRetval="System.Decimal, mscorlib"',
      command('Select', 'SELECT MAX([Unit Price]) FROM Goods WHERE [Unit Price] &lt; @limit', [
        parameter('limit', 'Int32'),
      ]),
    )}
  </Sources>
</TableAdapter>`;

const QUERIES = [
  source(
    'QueryType="NoData" GeneratorSourceName="SetKind"',
    command('Update', 'UPDATE Goods SET KindId = @kind', [parameter('kind', 'Int32', { isNullable: true })]),
  ),
  source(
    'QueryType="NoData" GeneratorSourceName="NextNumber"',
    command(
      'Select',
      'dbo.NextNumber',
      [
        parameter('RETURN_VALUE', 'Int32', { isNullable: true, more: 'Direction="ReturnValue"' }),
        parameter('number', 'Int32', { isNullable: true, more: 'Direction="InputOutput"' }),
        parameter('made', 'DateTime', { isNullable: true, more: 'Direction="Output"' }),
      ],
      'StoredProcedure',
    ),
  ),
];

export const SHOP = schema(
  'Shop',
  table(
    'Goods',
    `<xs:element name="Id" type="xs:int" msdata:ReadOnly="true" msdata:AutoIncrement="true" msdata:AutoIncrementSeed="-1" msdata:AutoIncrementStep="-1" />
     <xs:element name="Name"><xs:simpleType><xs:restriction base="xs:string"><xs:maxLength value="20" /></xs:restriction></xs:simpleType></xs:element>
     <xs:element name="Unit_x0020_Price" type="xs:decimal" minOccurs="0" msprop:Generator_ColumnPropNameInRow="Price" />
     <xs:element name="Note" type="xs:string" minOccurs="0" msprop:nullValue="none" />
     <xs:element name="KindId" type="xs:int" minOccurs="0" />`,
    'msprop:Generator_RowClassName="GoodRow"',
  ) +
    table(
      'Kinds',
      `<xs:element name="Id" type="xs:int" /><xs:element name="Title" type="xs:string" default="Other" />
       <xs:element name="Code" type="xs:string" msdata:DataType="System.Guid, mscorlib" minOccurs="0" />
       <xs:element name="Picture" type="xs:base64Binary" minOccurs="0" /><xs:element name="Weight" type="xs:double" default="1.5" />
       <xs:element name="Since" type="xs:dateTime" default="2020-03-04T00:00:00" /><xs:element name="Rank" type="xs:short" default="2" />`,
    ),
  {
    dataSource: `<Connections><Connection Name="Shop (Web.config)" AppSettingsPropertyName="Shop"
        PropertyReference="ApplicationSettings.Store.Properties.Settings.GlobalReference.Default.Shop" /></Connections>
      <Tables>${GOODS_ADAPTER}</Tables><Sources>${QUERIES.join('')}</Sources>`,
    constraints: key('Goods') + key('Kinds'),
    relations:
      '<msdata:Relationship name="OfKind" msdata:parent="Kinds" msdata:child="Goods" msdata:parentkey="Id" msdata:childkey="KindId" />',
  },
);
