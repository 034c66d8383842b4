// Random C# expressions that are well typed. Brackets stand only where C# needs them, so precedence is tested too.

const VARIABLES = {
  int: { i: '7', j: '-3', zero: '0', big: '2000000000' },
  long: { l: '40000L', m: '-9' },
  double: { d: '2.5', e: '-0.125', vast: '4e15' },
  decimal: { p: '19.90m', q: '-0.5m' },
  byte: { y: '200' },
  char: { c: "'a'", k: "'7'" },
  string: { s: '"ab"', none: 'null' },
  bool: { yes: 'true', no: 'false' },
  'int?': { n: '4', noInt: 'null' },
  'decimal?': { r: '1.50m', noDecimal: 'null' },
  'bool?': { maybe: 'true', never: 'false', noBool: 'null' },
  DateTime: { day: 'new DateTime(2031, 1, 31)', noon: 'new DateTime(2030, 6, 1, 12, 0, 0)' },
  DayOfWeek: { weekday: 'DayOfWeek.Friday' },
  Size: { size: 'Size.Large', least: 'Size.Small' },
};

const LITERALS = { int: ['2', '31', '0x10'], double: ['0.5', '3d'], decimal: ['3m', '0.25m'], string: ['"x"', '""'] };

/** From the loosest to the tightest. */
const LEVELS = ['?', '??', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const [UNARY, PRIMARY] = [LEVELS.length, LEVELS.length + 1];
const levelOf = (operator) => LEVELS.findIndex((each) => each.split(' ').includes(operator));

const ARITHMETIC = '+ - * / %';
const COMPARISONS = '== != < > <= >=';

/** Each as its result, its left side, its operators and its right side. */
const BINARY = [
  ['int', 'int byte char', `${ARITHMETIC} & | ^ << >>`, 'int byte char'],
  ['int', 'int?', '??', 'int'],
  ['int', 'Size', '-', 'Size'],
  ['long', 'long', '+ - / % & | ^', 'long int'],
  ['long', 'long', '>>', 'int'],
  ['double', 'double', '+ - * /', 'double int long char'],
  ['double', 'int', '+ - * /', 'double'],
  ['decimal', 'decimal', '+ - *', 'decimal int byte'],
  ['decimal', 'int char', '+ - *', 'decimal'],
  ['decimal', 'decimal? int?', '??', 'decimal'],
  ['string', 'string', '+', Object.keys(VARIABLES).join(' ').replace('DateTime ', '')],
  ['string', 'int char bool double int? Size', '+', 'string'],
  ['string', 'string', '??', 'string'],
  ['bool', 'int long double char int?', COMPARISONS, 'int long double char int?'],
  ['bool', 'decimal decimal? int', COMPARISONS, 'decimal decimal? int? char'],
  ['bool', 'DateTime', COMPARISONS, 'DateTime'],
  ['bool', 'Size', COMPARISONS, 'Size'],
  ['bool', 'DayOfWeek', COMPARISONS, 'DayOfWeek'],
  ['bool', 'string', '== !=', 'string'],
  ['bool', 'bool', '&& || & | ^ == !=', 'bool'],
  ['bool', 'bool?', '== != ??', 'bool'],
  ['bool?', 'bool?', '& | ^', 'bool? bool'],
  ['int?', 'int?', `${ARITHMETIC} & |`, 'int? int'],
  ['decimal?', 'decimal?', '+ - *', 'decimal? int? decimal int'],
  ['Size', 'Size', '& |', 'Size'],
  ['Size', 'Size', '+ -', 'byte'],
];

/** Each as its result, what stands before, and its operand. Mono's compiler gets some of those on nullables wrong. */
const PREFIXED = [
  ['int', '- + ~ (int)', 'int byte char'],
  ['int', '(int)', 'long Size DayOfWeek int?'],
  ['long', '- ~ (long)', 'long'],
  ['long', '(long)', 'int Size char'],
  ['double', '- (double)', 'double'],
  ['double', '(double)', 'int long decimal int?'],
  ['decimal', '- (decimal)', 'decimal'],
  ['decimal', '(decimal)', 'int char'],
  ['byte', '(byte)', 'int long char'],
  ['bool', '!', 'bool'],
  ['bool?', '!', 'bool?'],
  ['int?', '(int?)', 'int char'],
  ['decimal?', '(decimal?)', 'int? int decimal'],
  ['Size', '(Size)', 'byte'],
];

/** Each as its result, its receiver, and what follows. */
const SUFFIXED = [
  ['string', 'int long double decimal char bool int? bool? decimal? Size DayOfWeek', '.ToString()'],
  ['string', 'DateTime', '.ToString("s")'],
  ['int', 'DateTime', '.Day .DayOfYear'],
  ['int', 'int?', '.GetValueOrDefault() .Value'],
  ['int?', 'string', '?.Length'],
  ['bool', 'int? decimal?', '.HasValue'],
  ['DayOfWeek', 'DateTime', '.DayOfWeek'],
  ['DateTime', 'DateTime', '.AddMonths(j) .AddDays(d) .Date'],
];

/** Mulberry32. */
function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export function randomExpressions(seed, count) {
  const random = randomFrom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const word = (words) => pick(words.split(' '));

  /** An expression that binds at least as tightly as `least`. The compiler would work out one of literals alone. */
  function expression(type, depth, least, mayBeLiteral = false) {
    const inner = (types, level, literal) => expression(word(types), depth - 1, level, literal);
    const rulesIn = (table) => table.filter(([result]) => result === type);
    const leaf = () => [pick([...Object.keys(VARIABLES[type]), ...((mayBeLiteral && LITERALS[type]) || [])]), PRIMARY];
    const forms = [
      () => [`${inner('bool', 1)} ? ${inner(type, 0, true)} : ${inner(type, 0, true)}`, 0],
      ...rulesIn(BINARY).map(([, left, operators, right]) => () => {
        const operator = word(operators);
        const level = levelOf(operator);
        return [
          `${inner(left, level + Number(operator === '??'))} ${operator} ${inner(right, level + 1, true)}`,
          level,
        ];
      }),
      ...rulesIn(PREFIXED).map(([, prefixes, operand]) => () => {
        return [`${word(prefixes)}${inner(operand, UNARY).replace(/^[-+].*/, '($&)')}`, UNARY];
      }),
      ...rulesIn(SUFFIXED).map(([, receiver, suffixes]) => () => {
        const text = `${inner(receiver, PRIMARY)}${word(suffixes)}`;
        // Without the cast, Mono's compiler carries `?.` on beyond a closing bracket.
        return suffixes.startsWith('?') ? [`(${type})${text}`, UNARY] : [text, PRIMARY];
      }),
    ];
    const [text, level] = (depth === 0 || random() < 0.15 ? leaf : pick(forms))();
    return level < least || random() < 0.08 ? `(${text})` : text;
  }

  const types = ['int', 'int', 'bool', 'bool', 'string', ...Object.keys(VARIABLES)];
  const shown = types.filter((type) => !/DateTime|char/.test(type));
  return Array.from({ length: count }, () => expression(pick(shown), 3, 0));
}

/** A class named `Random<seed>`, with one case for each expression. */
export function randomProgram(seed, count = 400) {
  const fields = Object.entries(VARIABLES).flatMap(([type, values]) =>
    Object.entries(values).map(([name, value]) => `static ${type} ${name} = ${value};`),
  );
  const cases = randomExpressions(seed, count).map(
    (text, index) => `public static void Case_${index}() { Log.Say("" + (${text})); }`,
  );
  return `using System;\npublic class Random${seed} {\nenum Size { Small, Large = 5 }\n${[...fields, ...cases].join('\n')}\n}\n`;
}
