import { isNull } from '../checks.ts';
import { CultureInfo } from '../globalization/culture-info.ts';
import { upperCase } from '../globalization/text-info.ts';

export type StringComparison =
  | 'CurrentCulture'
  | 'CurrentCultureIgnoreCase'
  | 'InvariantCulture'
  | 'InvariantCultureIgnoreCase'
  | 'Ordinal'
  | 'OrdinalIgnoreCase';

function compareCodes(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at < Math.min(a.length, b.length) ? a.charCodeAt(at) - b.charCodeAt(at) : a.length - b.length;
}

export function hashOfText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

export class StringComparer {
  static readonly ordinal: StringComparer = new StringComparer(null, false);
  static readonly ordinalIgnoreCase: StringComparer = new StringComparer(null, true);

  static get currentCulture(): StringComparer {
    return comparerFor('CurrentCulture');
  }

  static get currentCultureIgnoreCase(): StringComparer {
    return comparerFor('CurrentCultureIgnoreCase');
  }

  static get invariantCulture(): StringComparer {
    return comparerFor('InvariantCulture');
  }

  static get invariantCultureIgnoreCase(): StringComparer {
    return comparerFor('InvariantCultureIgnoreCase');
  }

  static create(culture: CultureInfo, ignoreCase: boolean): StringComparer {
    return new StringComparer(culture, ignoreCase);
  }

  readonly #culture: CultureInfo | null;
  readonly #ignoresCase: boolean;

  /** Without a culture, it goes by character codes. */
  constructor(culture: CultureInfo | null, ignoreCase: boolean) {
    this.#culture = culture;
    this.#ignoresCase = ignoreCase;
  }

  compare(a: string, b: string): number {
    if (isNull(a) || isNull(b)) return Number(isNull(b)) - Number(isNull(a));
    return this.#culture?.compareTexts(a, b, this.#ignoresCase) ?? compareCodes(this.#folded(a), this.#folded(b));
  }

  equals(a: string, b: string): boolean {
    return a === b || this.compare(a, b) === 0;
  }

  getHashCode(text: string): number {
    return hashOfText(this.#folded(this.#culture ? text.normalize() : text));
  }

  #folded(text: string): string {
    return this.#ignoresCase ? upperCase(text) : text;
  }
}

export function comparerFor(comparison: StringComparison): StringComparer {
  const ignoreCase = comparison.endsWith('IgnoreCase');
  if (comparison.startsWith('Ordinal')) return new StringComparer(null, ignoreCase);
  return new StringComparer(
    comparison.startsWith('Current') ? CultureInfo.currentCulture : CultureInfo.invariantCulture,
    ignoreCase,
  );
}
