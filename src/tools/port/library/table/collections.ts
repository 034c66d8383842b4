import type { Table } from '../signatures.ts';

/** Arrays count as lists. */
export const COLLECTIONS: Table = {
  List: {
    'List<T> new(IEnumerable<T>)': '[...$0]',
    'int Count': '$this.length',
    'int Length': '$this.length',
    'void Add(T)': '$this.push($0)',
    'void AddRange(IEnumerable<T>)': '$this.push(...$0)',
    'T[] ToArray()': '$this.slice()',
    'T[] ToArray(Type)': '$this.slice()',
    'List<T> ToList()': '[...$this]',
    'List<T> FindAll(Predicate<T>)': '$this.filter($0)',
    'bool Exists(Predicate<T>)': '$this.some($0)',
    'bool Any(Predicate<T>)': '$this.some($0)',
    'bool All(Predicate<T>)': '$this.every($0)',
    'bool Any()': '$this.length > 0',
    'void Reverse()': '$this.reverse()',
    'object GetValue(int)': '@itemAt($this, $0)',
    'void TrimExcess()': '',
    'void TrimToSize()': '',
    // CollectionBase's own.
    'List<T> List': '$this',
    'List<T> InnerList': '$this',
    'Enumerator<T> GetEnumerator()': 'new @Enumerator($this)',
  },
  record: {
    'object this[string]': ['@Fields.get($this, $0)', '@Fields.set($this, $0, $value)'],
    'object this[int]': ['@Fields.get($this, $0)', '@Fields.set($this, $0, $value)'],
    'void Add(string, object)': '@Fields.set($this, $0, $1)',
    'bool Contains(string)': '@Fields.has($this, $0)',
    'void Remove(string)': '@Fields.remove($this, $0)',
    'void Clear()': '@Fields.clear($this)',
    'int Count': 'Object.keys($this).length',
    'string[] Keys': 'Object.keys($this)',
    'object[] Values': 'Object.values($this)',
  },
  Tuple: {
    'static Tuple<A, B> Create<A, B>(A, B)': '@Tuple.create($*)',
    'static Tuple<A, B, C> Create<A, B, C>(A, B, C)': '@Tuple.create($*)',
    'static Tuple<A, B, C, D> Create<A, B, C, D>(A, B, C, D)': '@Tuple.create($*)',
  },
  Map: { 'void Add(string, string)': '$this.set($0, $1)' },
};
