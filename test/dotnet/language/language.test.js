import * as dotnet from 'postback/dotnet';
import t from 'tap';

const { bound, combine, concat, copyOf, Enum, Enumerator, InTurn, Ref, Struct, sequence, without } = dotnet;
const soon = (value) => new Promise((resolve) => setImmediate(resolve, value));

t.test("an enum's values are its names, and go by their numbers", async (t) => {
  const Size = Enum.of({ Small: 0, Large: 5, Big: 5 });
  t.same([Size.Large, Size.Big, Size.from(5), Size.from(2), Size.toNumber('2')], ['Large', 'Large', 'Large', '2', 2]);
  t.same([Size.compare('Small', 'Large'), Size.compare(null, 'Small'), Size.compare(null, null)], [-1, -1, 0]);
  t.equal(Size.parse('large', true), 'Large');
  t.throws(() => Size.parse('large'), dotnet.ArgumentException);
  const Rights = Enum.flags({ None: 0, Read: 1, Write: 2 });
  t.same([Rights.from(3), Rights.from(7), Rights.hasFlag('Read, Write', 'Write')], ['Read, Write', '7', true]);
});

t.test('a struct is copied with the structs in it, and equals its copy', async (t) => {
  class Point extends Struct {
    x = 1;
  }
  class Line extends Struct {
    from = new Point();
    tags = [];
  }
  const line = new Line();
  const copy = copyOf(line);
  t.ok(line.equals(copy));
  t.equal(line.getHashCode(), copy.getHashCode());
  copy.from.x = 2;
  t.same([line.from.x, line.equals(copy), line.equals(null)], [1, false, false]);
  t.equal(copy.tags, line.tags);
});

t.test('combined delegates run in order, each after the one before is done', async (t) => {
  const said = [];
  const slow = async () => said.push(await soon('slow'));
  const quick = bound(said, said.push);
  const both = combine(combine(null, slow), quick);
  await both('quick');
  t.same(said, ['slow', 'quick']);
  t.equal(without(both, bound(said, said.push)), slow);
  t.equal(without(slow, slow), null);
});

t.test('InTurn starts on an item once the one before is done', async (t) => {
  const said = [];
  await InTurn.forEach([1, 2], async (item) => {
    said.push(item);
    said.push(await soon(-item));
  });
  t.same(said, [1, -1, 2, -2]);
  t.same(await InTurn.map('ab', (item, index) => soon(item + index)), ['a0', 'b1']);
  t.same(await InTurn.filter([[1], [2]], ([item]) => soon(item > 1)), [[2]]);
});

t.test("an iterator's sequence starts afresh each time", async (t) => {
  function* down(from) {
    for (let count = from; count > 0; count--) yield count;
  }
  const numbers = sequence(null, down, 2);
  t.same([...numbers, ...numbers], [2, 1, 2, 1]);
  const walker = new Enumerator(numbers);
  t.same([walker.moveNext(), walker.current, walker.moveNext(), walker.moveNext()], [true, 2, true, false]);
});

t.test('null goes as in C#', async (t) => {
  t.equal(concat`${null}|${true}|${dotnet.decimal('1.50')}`, '|True|1.50');
  t.same([dotnet.nullableAnd(null, false), dotnet.nullableAnd(null, true)], [false, null]);
  t.same([dotnet.nullableOr(null, true), dotnet.nullableOr(null, false)], [true, null]);
  t.throws(() => dotnet.valueIn(null), dotnet.InvalidOperationException);
  t.throws(() => dotnet.stringOf(undefined), dotnet.NullReferenceException);
  const result = new Ref(5);
  dotnet.withDefault(result, 0).value = null;
  t.equal(result.value, 0);
});

t.test('static fields start when one is first used, and again if that failed', async (t) => {
  const Settings = {};
  let tries = 0;
  dotnet.whenFirstUsed(Settings, ['size'], () => {
    if (++tries === 1) throw new Error('Not yet.');
    Settings.size = 3;
  });
  t.equal(tries, 0);
  t.throws(() => Settings.size, /Not yet/);
  t.same([Settings.size, Settings.size, tries], [3, 3, 2]);
});

t.test('types are told at run time', async (t) => {
  const { Int32, isA, Strings, Type, tryCast, typeOf } = dotnet;
  t.same([isA(1, Int32), isA(1.5, Int32), isA(null, Strings), tryCast(1, Strings)], [true, false, false, null]);
  t.equal(Type.of('a'), typeOf(Strings));
  t.equal(Type.of(1).fullName, 'System.Int32');
});
