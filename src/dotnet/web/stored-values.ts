// How .NET's own values are kept between requests, and what they are to controls and to SQL. These forms are stored data.
import { PLAIN } from '../../data/foreign.ts';
import { exactDecimal } from '../../data/values.ts';
import { PostbackError } from '../../runtime/index.ts';
import { listClass } from '../../runtime/properties/index.ts';
import {
  DateTime,
  DBNull,
  Decimal,
  Dictionary,
  decimal,
  Hashtable,
  type IDictionary,
  type IEqualityComparer,
  KeyValuePair,
  ListDictionary,
  NameValueCollection,
  Objects,
  Queue,
  SortedDictionary,
  SortedList,
  Stack,
  StringBuilder,
  StringComparer,
  StringDictionary,
  TimeSpan,
  Tuple,
} from '../system/index.ts';

export function store<T extends object, Data>(
  name: string,
  { prototype }: { prototype: T },
  save: (value: T) => Data,
  restore: (data: Data) => T,
): void {
  listClass({ name, prototype, form: { save, restore } });
}

function standFor<T>({ prototype }: { prototype: T }, plain: (value: T) => unknown): void {
  Object.defineProperty(prototype, PLAIN, {
    value(this: T) {
      return plain(this);
    },
  });
}

standFor(DBNull, () => null);
standFor(Decimal, (value) => exactDecimal(value.toInvariantString()));
standFor(TimeSpan, (value) => value.toString());

store(
  'DBNull',
  DBNull,
  () => null,
  () => DBNull.value,
);
store('Decimal', Decimal, (value) => value.toInvariantString(), decimal);
store(
  'DateTime',
  DateTime,
  (value) => [value.toISOString(), value.kind] as const,
  ([time, kind]) => new DateTime(new Date(time), kind),
);
store(
  'TimeSpan',
  TimeSpan,
  (value) => value.totalMilliseconds,
  (milliseconds) => new TimeSpan(0, 0, 0, 0, milliseconds),
);
store(
  'StringBuilder',
  StringBuilder,
  (value) => String(value),
  (text) => new StringBuilder(text),
);
store(
  'Queue',
  Queue,
  (value) => [...value],
  (items) => new Queue(items),
);
store(
  'Stack',
  Stack,
  (value) => [...value].reverse(),
  (items) => new Stack(items),
);
listClass({ name: 'KeyValuePair', prototype: KeyValuePair.prototype });
listClass({ name: 'Tuple', prototype: Tuple.prototype });

store(
  'NameValueCollection',
  NameValueCollection,
  (value) => value.allKeys.flatMap((name) => (value.getValues(name) ?? [null]).map((text) => [name, text] as const)),
  (pairs) => new NameValueCollection(pairs),
);

type Entries = [keys: unknown[], values: unknown[]];

const entriesOf = ({ keys, values }: IDictionary): Entries => [keys, values];

function filled<T extends IDictionary>(dictionary: T, [keys, values]: Entries): T {
  for (const [at, key] of keys.entries()) dictionary.set(key, values[at]);
  return dictionary;
}

/** For a StringComparer, whether it ignores case. A site's own comparer is stored as any instance is. */
type Comparing = boolean | null | IEqualityComparer<string>;

const comparingOf = ({ comparer }: Hashtable | Dictionary<string, unknown>): Comparing =>
  comparer === Objects ? null : comparer instanceof StringComparer ? comparer.equals('a', 'A') : comparer;

const comparerFor = (comparing: Comparing) =>
  typeof comparing === 'boolean' ? new StringComparer(null, comparing) : (comparing ?? undefined);

const HASHED: Record<string, new (comparer?: IEqualityComparer<string>) => Dictionary<string, unknown>> = {
  Dictionary,
  Hashtable,
  ListDictionary,
  StringDictionary,
};

for (const [name, Type] of Object.entries(HASHED))
  store<Dictionary<string, unknown>, [Comparing, Entries]>(
    name,
    Type,
    (value) => [comparingOf(value), entriesOf(value)],
    ([comparing, entries]) => filled(new Type(comparerFor(comparing)), entries),
  );

const SORTED: Record<string, new () => IDictionary> = { SortedDictionary, SortedList };

for (const [name, Type] of Object.entries(SORTED)) {
  const save = (value: IDictionary) => {
    const { keys } = value;
    if (keys.every((key, at) => at === 0 || Objects.compare(keys[at - 1], key) < 0)) return entriesOf(value);
    throw new PostbackError('unstorable-value', `A ${name} with an order of its own cannot be kept between requests.`);
  };
  store<IDictionary, Entries>(name, Type, save, (entries) => filled(new Type(), entries));
}
