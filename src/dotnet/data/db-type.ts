/** The members of every provider's enum of types, by the .NET type that a value of each is converted to. */
const NAMES = {
  String: [
    'String',
    'StringFixedLength',
    'NVarChar',
    'NChar',
    'NText',
    'Text',
    'Xml',
    'VarWChar',
    'WChar',
    'LongVarWChar',
    'BSTR',
    'VarString',
    'TinyText',
    'MediumText',
    'LongText',
    'Varchar',
    'Varchar2',
    'NVarchar2',
    'Clob',
    'NClob',
    'Json',
    'Jsonb',
    'JSON',
    'Enum',
    'Set',
  ],
  AnsiString: ['AnsiString', 'AnsiStringFixedLength', 'VarChar', 'Char', 'LongVarChar'],
  Boolean: ['Boolean', 'Bit'],
  Byte: ['Byte', 'TinyInt', 'UnsignedTinyInt', 'UByte'],
  SByte: ['SByte'],
  Int16: ['Int16', 'SmallInt', 'Smallint', 'Year'],
  UInt16: ['UInt16', 'UnsignedSmallInt'],
  Int32: ['Int32', 'Int', 'Integer', 'Int24'],
  UInt32: ['UInt32', 'UnsignedInt', 'UInt24'],
  Int64: ['Int64', 'BigInt', 'Bigint'],
  UInt64: ['UInt64', 'UnsignedBigInt'],
  Single: ['Single', 'Real'],
  Double: ['Double', 'Float'],
  Decimal: ['Decimal', 'Money', 'SmallMoney', 'Currency', 'Numeric', 'VarNumeric', 'Number', 'NewDecimal'],
  DateTime: ['DateTime', 'SmallDateTime', 'DBTimeStamp', 'Datetime', 'TimestampTZ', 'TimestampTz', 'Date'],
  DateTime2: ['DateTime2', 'DateTimeOffset'],
  Date: ['DBDate', 'Newdate'],
  Time: ['Time', 'DBTime', 'Interval'],
  Guid: ['Guid', 'UniqueIdentifier', 'Uuid'],
  Binary: [
    'Binary',
    'VarBinary',
    'LongVarBinary',
    'Image',
    'Blob',
    'TinyBlob',
    'MediumBlob',
    'LongBlob',
    'Bytea',
    'Raw',
  ],
  // Timestamp is a row's version in one enum, and a date in others.
  Object: ['Object', 'Variant', 'Timestamp'],
} as const;

export type DbType = (typeof NAMES)[keyof typeof NAMES][number];

const DECLARED = new Map<unknown, string>(
  Object.entries(NAMES).flatMap(([type, names]) => names.map((name) => [name, type] as const)),
);

export const isDbType = (value: unknown): value is DbType => DECLARED.has(value);

/** The name that the database layer has for it. */
export const declaredAs = (type: DbType): string => DECLARED.get(type) ?? 'Object';
