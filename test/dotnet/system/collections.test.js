import {
  Arrays,
  DateTime,
  Dictionary,
  decimal,
  from,
  HashSet,
  Hashtable,
  Int32,
  Lists,
  NameValueCollection,
  Queue,
  Ref,
  SortedList,
  Stack,
  StringComparer,
  Tuple,
} from 'postback/dotnet';
import t from 'tap';

t.test('keys match by value', async (t) => {
  const keys = () => [decimal('1.50'), new DateTime(2031, 3, 7), { a: 1, b: 'x' }, Tuple.create(1, 'x'), 'text'];
  const dictionary = from(keys()).toDictionary(
    (key) => key,
    () => 'found',
  );
  t.strictSame(
    [...keys(), decimal('1.5')].map((key) => dictionary.get(key)),
    Array(6).fill('found'),
  );
  t.equal(new HashSet([[], []]).count, 2);
  t.equal(new HashSet(['a', 'A'], StringComparer.ordinalIgnoreCase).count, 1);
});

t.test('a dictionary refuses what .NET refuses, and keeps its order', async (t) => {
  const counts = new Dictionary();
  for (const key of 'abc') counts.add(key, 1);
  t.throws(() => counts.add('a', 2), { name: 'ArgumentException' });
  t.throws(() => counts.get('z'), { name: 'KeyNotFoundException' });
  t.throws(() => counts.get(null), { name: 'ArgumentNullException' });
  t.equal(new Hashtable(counts).get('z'), null);
  const result = new Ref(5);
  t.strictSame([counts.tryGetValue('z', result), result.value], [false, 0]);
  counts.remove('a');
  counts.set('d', 2);
  t.strictSame(counts.keys, ['d', 'b', 'c']);
  t.strictSame(new SortedList(counts).keys, ['b', 'c', 'd']);
  t.throws(() => Array.from(counts, ({ key }) => counts.remove(key)), { name: 'InvalidOperationException' });
});

t.test('lists and arrays change in place', async (t) => {
  const list = [10, 9, 1];
  Lists.sort(list);
  Lists.insertRange(list, 1, list);
  t.strictSame(list, [1, 1, 9, 10, 9, 10]);
  t.equal(
    Lists.removeAll(list, (each) => each === 9),
    2,
  );
  t.strictSame([list, Lists.find(list, (each) => each > 50), Lists.binarySearch(list, 5)], [[1, 1, 10, 10], 0, ~2]);
  t.throws(() => Lists.removeAt(list, 4), { name: 'ArgumentOutOfRangeException' });
  const bytes = Uint8Array.of(1, 2, 3, 4);
  Arrays.copy(bytes, 0, bytes, 1, 3);
  t.strictSame([...bytes], [1, 1, 2, 3]);
});

t.test('queues, stacks and name-value collections', async (t) => {
  t.strictSame([new Queue([1, 2]).dequeue(), [...new Stack([1, 2])]], [1, [2, 1]]);
  t.throws(() => new Stack().pop(), { name: 'InvalidOperationException' });
  const values = new NameValueCollection([
    ['Tag', 'a'],
    ['tag', 'b'],
  ]);
  t.strictSame([values.get('TAG'), values.allKeys, values.get('none')], ['a,b', ['Tag'], null]);
});

t.test('a query runs when it is read, and only as far as it must', async (t) => {
  const [source, seen] = [[1], []];
  const query = from(source).where((each) => seen.push(each) > 0);
  source.push(2, 3);
  t.strictSame(seen, []);
  t.strictSame(
    [query.take(2).toList(), seen],
    [
      [1, 2],
      [1, 2],
    ],
  );
  t.strictSame(from([1, 'a', 1.5]).ofType(Int32).toList(), [1]);
  t.equal(String(from([decimal('0.10'), null, decimal('0.20')]).sumDecimal()), '0.30');
  t.equal(from([]).firstOrDefault(), null);
});
