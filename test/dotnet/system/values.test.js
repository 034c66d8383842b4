import { DataBinder, formatString, formatValue, html, PostbackError } from 'postback';
import {
  ArgumentOutOfRangeException,
  Booleans,
  CultureInfo,
  caught,
  DateTime,
  DBNull,
  DbException,
  Decimal,
  decimal,
  divide,
  Exception,
  IndexOutOfRangeException,
  Int32,
  InvalidOperationException,
  itemAt,
  NumberFormatInfo,
  notPorted,
  remainder,
  Strings,
  toText,
} from 'postback/dotnet';
import t from 'tap';
import { outcomeOf } from './outcome.js';

const thrownBy = (work) => {
  try {
    work();
  } catch (error) {
    return error;
  }
};

t.test("Postback's own formats write a decimal exactly, and ask other objects", async (t) => {
  const price = decimal('12345678901234567890.125');
  t.equal(DataBinder.eval({ price }, 'Price', '{0:C}'), '$12,345,678,901,234,567,890.13');
  t.equal(formatString('{0} {1:0%}', [decimal('19.90').times(3), decimal('0.285')]), '59.70 29%');
  t.equal(formatValue({ toString: (format) => `as ${format}` }, 'X'), 'as X');
  t.equal(formatValue(Buffer.from('a'), 'hex'), 'a');
  t.equal(formatValue(DateTime.minValue, 'd'), '1/1/0001');
});

t.test('any value has its text', async (t) => {
  const values = [null, DBNull.value, true, 0.1 + 0.2, -0, 0.00001, html`<b>`, new Date(0), { id: 1, ok: false }];
  t.strictSame(
    values.map((value) => toText(value)),
    ['', '', 'True', '0.3', '0', '1E-05', '<b>', '1/1/1970 12:00:00 AM', '{ id = 1, ok = False }'],
  );
  t.equal(`${decimal('1.50')}`, '1.50');
  t.equal(Strings.format('{0:N2}', '007'), '007');
});

t.test('a cast takes what a database gives, and nothing else', async (t) => {
  t.equal(Booleans.from(1), true);
  t.equal(String(Decimal.from('19.90')), '19.90');
  t.equal(DateTime.from('2031-03-07 14:05:09').hour, 14);
  t.equal(Strings.from(undefined), null);
  t.throws(() => Int32.from(null), { name: 'NullReferenceException' });
  for (const cast of [
    () => Int32.from(1.5),
    () => Int32.from(DBNull.value),
    () => Strings.from(1),
    () => DateTime.from('soon'),
  ])
    t.throws(cast, { name: 'InvalidCastException' });
});

t.test('whole numbers and indexes throw where JavaScript would not', async (t) => {
  t.strictSame([divide(-7, 2), divide(-1, 2), remainder(-7, 2), itemAt('abc', 1)], [-3, 0, -1, 'b']);
  t.throws(() => divide(1, 0), { name: 'DivideByZeroException' });
  const outside = thrownBy(() => itemAt([], 0));
  t.ok(outside instanceof IndexOutOfRangeException && outside instanceof ArgumentOutOfRangeException);
  t.notOk(new ArgumentOutOfRangeException() instanceof IndexOutOfRangeException);
});

t.test('a catch sees any error as an exception, apart from code that is not ported', async (t) => {
  const own = new InvalidOperationException('outer', new Exception('inner'));
  t.equal(caught(own), own);
  t.equal(own.getBaseException().message, 'inner');
  t.match(String(own), /^InvalidOperationException: outer ---> Exception: inner/);
  t.equal(caught(thrownBy(() => own.innerException.innerException.message)).name, 'NullReferenceException');
  const duplicate = caught(new PostbackError('data-error', 'twice', { cause: { code: 'SQLITE_CONSTRAINT_UNIQUE' } }));
  t.ok(duplicate instanceof DbException);
  t.equal(duplicate.number, 2627);
  t.throws(() => caught(thrownBy(() => notPorted('goto'))), { code: 'not-ported' });
});

t.test("a culture's formats can be changed, unless it is shared", async (t) => {
  const culture = CultureInfo.currentCulture.clone();
  culture.numberFormat.currencySymbol = 'Rs.';
  culture.dateTimeFormat.shortDatePattern = 'dd/MM/yyyy';
  t.equal(toText(1234.5, 'C', culture), 'Rs.1,234.50');
  t.equal(DateTime.parse('07/03/2031', culture).toString('D'), 'Friday, March 7, 2031');
  const swapped = Object.assign(new NumberFormatInfo(), { numberDecimalSeparator: ',', numberGroupSeparator: '.' });
  t.equal(decimal('1234.5').toString('N', swapped), '1.234,50');
  t.throws(() => Object.assign(CultureInfo.invariantCulture.numberFormat, { currencySymbol: '$' }));
  t.throws(() => Object.assign(CultureInfo.currentCulture.dateTimeFormat, { shortDatePattern: 'd' }));
  t.throws(() => new CultureInfo('not a culture'), { name: 'CultureNotFoundException' });
});

t.test('what the corpus leaves out', async (t) => {
  for (const [expression, expected] of [
    ['[Maths.round(2.5), Maths.round(-3.5), Maths.round(2.5, "AwayFromZero")]', '[2|-4|3]'],
    ['[Maths.max(decimal("1.5"), 1), Maths.abs(decimal("-1.50")), Int64.maxValue > 0]', '[1.5|1.50|True]'],
    [
      '[Color.red, Color.fromArgb(255, 0, 16), Color.g(Color.teal), ColorTranslator.fromHtml("#f80")]',
      '[Red|#FF0010|128|#FF8800]',
    ],
    [
      '[Unit.pixel(5), Unit.percentage(12.5), Unit.parse("3EM"), FontUnit.parse("xsmall"), FontUnit.parse("9")]',
      '[5px|12.5%|3em|X-Small|9pt]',
    ],
    ['Unit.parse("wide")', 'throws FormatException'],
    ['Guid.parse(Guid.toByteArray("0f8fad5b-d9cb-469f-a165-70867728950e"))', '0f8fad5b-d9cb-469f-a165-70867728950e'],
    [
      'new JavaScriptSerializer().serialize({ a: [decimal("1.50"), null], b: new DateTime(1970, 1, 2), c: "</" })',
      String.raw`{"a":[1.50,null],"b":"\/Date(86400000)\/","c":"\u003c/"}`,
    ],
    [`new JavaScriptSerializer().deserializeObject("{a: {'b': [1, true]}}").get("a").get("b")`, '[1|True]'],
    ['new JavaScriptSerializer().deserializeObject("{")', 'throws ArgumentException'],
    ['Regex.matches("😀😀", "").count', '3'],
    ['new Regex("(?>a)")', 'throws PostbackError'],
  ])
    t.equal(outcomeOf(expression), expected, expression);
});
