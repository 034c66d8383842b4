import { inRange } from '../checks.ts';
import { ArgumentException } from '../exceptions/index.ts';
import { RGB_BY_NAME } from './color-names.ts';

/** A CSS colour, as Postback's controls take it. '' is none. */
export type Color = string & { readonly __color?: never };

type Named = { readonly [Name in keyof typeof RGB_BY_NAME as Uncapitalize<Name>]: Color };

const KNOWN = new Map(Object.entries(RGB_BY_NAME).map(([name, rgb]) => [name.toLowerCase(), { name, rgb }]));
const NAMED = Object.fromEntries(
  Object.keys(RGB_BY_NAME).map((name) => [name.charAt(0).toLowerCase() + name.slice(1), name]),
) as Named;

const known = (name: string) => KNOWN.get(name.trim().toLowerCase().replace('grey', 'gray'));

function toArgb(color: Color): number {
  if (!color) return 0;
  const named = known(color);
  if (named) return named.name === 'Transparent' ? named.rgb : named.rgb | 0xff000000;
  const [, rgb, alpha = 'ff'] =
    /^#([\da-f]{6})([\da-f]{2})?$/i.exec(color.length <= 5 ? color.replace(/\w/g, '$&$&') : color) ?? [];
  if (!rgb) throw new ArgumentException(`Only the browser knows the parts of the colour "${color}".`);
  return Number.parseInt(alpha + rgb, 16) | 0;
}

const channel =
  (shift: number) =>
  (color: Color): number =>
    (toArgb(color) >>> shift) & 0xff;

function fromArgb(argb: number): Color;
function fromArgb(alpha: number, base: Color): Color;
function fromArgb(red: number, green: number, blue: number): Color;
function fromArgb(alpha: number, red: number, green: number, blue: number): Color;
function fromArgb(...given: (number | Color)[]): Color {
  const [first, base] = given as [number, Color];
  const packed =
    given.length === 1 ? first : given.length === 2 ? (first << 24) | (toArgb(base) & 0xffffff) : undefined;
  const parts = packed === undefined ? (given as number[]) : [24, 16, 8, 0].map((shift) => (packed >>> shift) & 0xff);
  // ASP.NET leaves the alpha out of a page, and code often passes 0xRRGGBB, whose alpha is 0.
  const rgb = parts.map((part) => inRange(part, 0, 255, 'channel').toString(16).padStart(2, '0')).slice(-3);
  return `#${rgb.join('').toUpperCase()}`;
}

const fromName = (name: string): Color => known(name)?.name ?? name;

export const Color = {
  ...NAMED,
  empty: '' as Color,
  fromArgb,
  fromName,
  toArgb,
  a: channel(24),
  r: channel(16),
  g: channel(8),
  b: channel(0),
  name: (color: Color): string => (color.startsWith('#') || !color ? (toArgb(color) >>> 0).toString(16) : color),
  isEmpty: (color: Color): boolean => !color,
  isNamedColor: (color: Color): boolean => /^[a-z]+$/i.test(color),
  equals: (color: Color, other: unknown): boolean => color === other,
};

export const ColorTranslator = {
  fromHtml: (text: string): Color =>
    /^#(?:[\da-f]{3}){1,2}$/i.test(text) ? fromArgb(toArgb(text)) : fromName(text ?? ''),
  toHtml: (color: Color): string => color,
};
