import { type Culture, cultureNamed, parseCultureName, resolveCulture } from '../../../formats/index.ts';
import { CULTURES, currentAmbient } from '../../../runtime/http/index.ts';
import { HttpContext } from '../../../runtime/index.ts';
import { required } from '../checks.ts';
import { CultureNotFoundException } from '../exceptions/index.ts';
import { currentPage } from '../surroundings.ts';
import { DateTimeFormatInfo } from './date-time-format-info.ts';
import { InvariantCulture } from './invariant.ts';
import { NumberFormatInfo } from './number-format-info.ts';
import { TextInfo } from './text-info.ts';

export type IFormatProvider = CultureInfo | NumberFormatInfo | DateTimeFormatInfo;

type Setting = 'culture' | 'uiCulture';

/** What a request's code has made current. It holds until the page is given another culture. */
interface Choice {
  readonly info: CultureInfo;
  readonly onPage: string;
}

const choices = { culture: new WeakMap<HttpContext, Choice>(), uiCulture: new WeakMap<HttpContext, Choice>() };
const shared = new WeakMap<Culture, CultureInfo>();
const collators = new WeakMap<Culture, readonly [Intl.Collator, Intl.Collator]>();

function knownName(name: string): string {
  try {
    if (!/^auto/i.test(name)) return parseCultureName(name);
  } catch {
    // Reported below.
  }
  throw new CultureNotFoundException(`"${name}" is not a culture.`, 'name');
}

export class CultureInfo {
  static get invariantCulture(): CultureInfo {
    return infoOf(InvariantCulture.instance);
  }

  static get currentCulture(): CultureInfo {
    return current('culture');
  }

  static set currentCulture(info: CultureInfo) {
    choose('culture', info);
  }

  static get currentUICulture(): CultureInfo {
    return current('uiCulture');
  }

  static set currentUICulture(info: CultureInfo) {
    choose('uiCulture', info);
  }

  static getCultureInfo(name: string): CultureInfo {
    return new CultureInfo(name);
  }

  /** Gives a language its likeliest country. */
  static createSpecificCulture(name: string): CultureInfo {
    const info = new CultureInfo(name);
    if (!info.isNeutralCulture) return info;
    const { language, region } = new Intl.Locale(info.name).maximize();
    return new CultureInfo(`${language}-${region}`);
  }

  /** '' for the invariant culture. */
  readonly name: string;
  readonly #culture: Culture;
  #numberFormat: NumberFormatInfo | undefined;
  #dateTimeFormat: DateTimeFormatInfo | undefined;

  /** There is no Windows user whose settings could override the culture's. */
  constructor(name: string, _useUserOverride?: boolean) {
    this.name = knownName(String(required(name, 'name')));
    this.#culture = this.name === '' ? InvariantCulture.instance : cultureNamed(this.name);
  }

  get numberFormat(): NumberFormatInfo {
    this.#numberFormat ??= new NumberFormatInfo(this.#culture);
    return this.#numberFormat;
  }

  set numberFormat(format: NumberFormatInfo) {
    this.#numberFormat = format;
  }

  get dateTimeFormat(): DateTimeFormatInfo {
    this.#dateTimeFormat ??= new DateTimeFormatInfo(this.#culture);
    return this.#dateTimeFormat;
  }

  set dateTimeFormat(format: DateTimeFormatInfo) {
    this.#dateTimeFormat = format;
  }

  get textInfo(): TextInfo {
    return new TextInfo(this.#culture.name, this.#culture.decimalSeparator === ',' ? ';' : ',');
  }

  get twoLetterISOLanguageName(): string {
    return this.name === '' ? 'iv' : new Intl.Locale(this.name).language;
  }

  get isNeutralCulture(): boolean {
    return this.name !== '' && new Intl.Locale(this.name).region === undefined;
  }

  get parent(): CultureInfo {
    return new CultureInfo(this.name.replace(/-?[^-]*$/, ''));
  }

  get englishName(): string {
    return this.#nameIn('en');
  }

  get displayName(): string {
    return this.englishName;
  }

  get nativeName(): string {
    return this.#nameIn(this.#culture.name);
  }

  /** Windows' word order: a hyphen or an apostrophe counts only between texts that are otherwise the same. */
  compareTexts(a: string, b: string, ignoreCase = false): number {
    const { name } = this.#culture;
    const both = collators.get(this.#culture) ?? [
      new Intl.Collator(name),
      new Intl.Collator(name, { sensitivity: 'accent' }),
    ];
    collators.set(this.#culture, both);
    const { compare } = both[ignoreCase ? 1 : 0];
    const [bareA, bareB] = [a.replace(/['-]/g, ''), b.replace(/['-]/g, '')];
    return compare(bareA, bareB) || Math.sign(a.length - bareA.length - (b.length - bareB.length)) || compare(a, b);
  }

  clone(): CultureInfo {
    const { numberFormat, dateTimeFormat } = this;
    return Object.assign(new CultureInfo(this.name), {
      numberFormat: numberFormat.clone(),
      dateTimeFormat: dateTimeFormat.clone(),
    });
  }

  equals(other: unknown): boolean {
    return other instanceof CultureInfo && other.name === this.name;
  }

  toString(): string {
    return this.name;
  }

  #nameIn(locale: string): string {
    if (this.name === '') return 'Invariant Language (Invariant Country)';
    return new Intl.DisplayNames(locale, { type: 'language', languageDisplay: 'standard' }).of(this.name) ?? this.name;
  }
}

/** One that every request shares, so its formats cannot be changed. */
export function infoOf(culture: Culture): CultureInfo {
  let info = shared.get(culture);
  if (!info) {
    info = new CultureInfo(culture instanceof InvariantCulture ? '' : culture.name);
    Object.freeze(info.numberFormat);
    Object.freeze(info.dateTimeFormat);
    shared.set(culture, info);
  }
  return info;
}

function current(setting: Setting): CultureInfo {
  const [context, page] = [HttpContext.current, currentPage()];
  const choice = context && choices[setting].get(context);
  if (choice && (!page || choice.onPage === page[setting])) return choice.info;
  if (!page) {
    const configured = currentAmbient()?.site.globalization[setting] ?? '';
    return infoOf(cultureNamed(resolveCulture(configured, context?.request ?? { userLanguages: [] })));
  }
  return infoOf(setting === 'culture' ? page.currentCulture : cultureNamed(page.currentUICulture));
}

function choose(setting: Setting, info: CultureInfo): void {
  const [context, page] = [HttpContext.current, currentPage()];
  if (page) page[setting] = info.name;
  else if (context) context[CULTURES] = { ...context[CULTURES], [setting]: info.name };
  if (context) choices[setting].set(context, { info, onPage: page?.[setting] ?? info.name });
}

export const numberFormatOf = (provider?: IFormatProvider | null): NumberFormatInfo =>
  provider instanceof NumberFormatInfo ? provider : cultureIn(provider).numberFormat;

export const dateFormatOf = (provider?: IFormatProvider | null): DateTimeFormatInfo =>
  provider instanceof DateTimeFormatInfo ? provider : cultureIn(provider).dateTimeFormat;

const cultureIn = (provider: unknown) => (provider instanceof CultureInfo ? provider : CultureInfo.currentCulture);

export type FormatArguments = [format?: string | IFormatProvider | null, provider?: IFormatProvider | null];

/** `toString` takes a format, a provider, or both. */
export function formatAndProvider([first, second]: FormatArguments): [string, IFormatProvider | null | undefined] {
  return typeof first === 'string' ? [first, second] : ['', first ?? second];
}
