import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const DECLARATION = /<meta\s[^<>]*charset\s*=\s*["']?([\w-]+)|<\?xml\s[^<>]*encoding\s*=\s*["']([\w-]+)/i;

export const isKnownEncoding = (name: string): boolean => /^utf-?8$/i.test(name) || iconv().encodingExists(name);

/** UTF-16 without its mark shows in the zero bytes of its ASCII characters. */
function unicodeEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  return (
    marked ??
    (/^(?:(?!00)..00){2}$/.test(start) ? 'utf-16le' : /^(?:00(?!00)..){2}$/.test(start) ? 'utf-16be' : undefined)
  );
}

/** Reads Unicode by its marks; anything else by `configured`, by what the file declares, or as a guess. */
export function decode(bytes: Buffer, configured?: string): { text: string; isGuess: boolean } {
  const unicode = unicodeEncodingOf(bytes);
  if (unicode) return { text: iconv().decode(bytes, unicode), isGuess: false };
  if (isUtf8(bytes)) return { text: bytes.toString().replace(/^\uFEFF+/, ''), isGuess: false };
  if (bytes.subarray(0, 3).toString('hex') === 'efbbbf') return { text: bytes.toString('utf8', 3), isGuess: false };
  const [, meta, xml] = DECLARATION.exec(bytes.toString('latin1')) ?? [];
  const named = [configured, meta ?? xml].find((name) => name && !/^utf/i.test(name) && isKnownEncoding(name));
  // Browsers and Windows both take Latin-1 to mean its superset.
  const encoding = !named || /^(?:iso-8859-1|latin1|us-ascii)$/i.test(named) ? 'windows-1252' : named;
  return { text: iconv().decode(bytes, encoding), isGuess: !named };
}
