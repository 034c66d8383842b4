import { PostbackError } from '../../errors/postback-error.ts';
import { html } from '../html/html.ts';
import { HtmlWriter } from '../html/html-writer.ts';
import { safeUrl } from '../html/urls.ts';
import type { ExitLatch } from './exit.ts';

export interface CookieOptions {
  expires?: Date;
  /** In seconds. */
  maxAge?: number;
  path?: string;
  domain?: string;
  /** True unless stated. */
  httpOnly?: boolean;
  /** True over HTTPS unless stated. */
  secure?: boolean;
  /** `lax` unless stated. */
  sameSite?: 'strict' | 'lax' | 'none';
}

export const OUTGOING = Symbol('outgoing');

interface Outgoing {
  readonly headers: [name: string, value: string][];
  readonly cookies: [name: string, value: string, options: CookieOptions][];
  /** What was written up to and including the latest `binaryWrite`. */
  readonly chunks: Uint8Array[];
}

/** The answer, held in memory until the page is done. */
export class HttpResponse {
  statusCode = 200;
  contentType = 'text/html';
  readonly output = new HtmlWriter();
  readonly [OUTGOING]: Outgoing = { headers: [], cookies: [], chunks: [] };
  readonly #exit: ExitLatch;
  readonly #resolveUrl: (url: string) => string;

  constructor(exit: ExitLatch, resolveUrl: (url: string) => string) {
    this.#exit = exit;
    this.#resolveUrl = resolveUrl;
  }

  /** In an HTML response the value is encoded, unless it is `Html`. */
  write(value: unknown): void {
    if (this.#exit.chosen) return;
    if (/^text\/html/i.test(this.contentType)) this.output.text(value);
    else this.output.write(String(value ?? ''));
  }

  binaryWrite(bytes: Uint8Array): void {
    if (!this.#exit.chosen) this[OUTGOING].chunks.push(Buffer.from(this.output.clear()), bytes);
  }

  /** Drops what has been written. Headers and cookies stay. */
  clear(): void {
    if (this.#exit.chosen) return;
    this.output.clear();
    this[OUTGOING].chunks.length = 0;
  }

  appendHeader(name: string, value: string): void {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[\r\n\0]/.test(value)) {
      throw new PostbackError(
        'invalid-value',
        `The header ${JSON.stringify(name)} has a character that headers cannot carry.`,
      );
    }
    this[OUTGOING].headers.push([name.toLowerCase(), percentEncode(value, /[^\t -~]+/g)]);
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    this[OUTGOING].cookies.push([name, value, options]);
  }

  clearCookie(name: string, options: CookieOptions = {}): void {
    this.setCookie(name, '', { ...options, expires: new Date(0) });
  }

  /** Sends the browser to `url` with a 302. With `endResponse` false, the page runs on first. */
  redirect(url: string): never;
  redirect(url: string, endResponse: boolean): void;
  redirect(url: string, endResponse = true): void {
    this.#redirect(302, url, endResponse);
  }

  redirectPermanent(url: string): never;
  redirectPermanent(url: string, endResponse: boolean): void;
  redirectPermanent(url: string, endResponse = true): void {
    this.#redirect(301, url, endResponse);
  }

  /** Stops the page and sends what has been written. Unload still runs. */
  end(): never {
    return this.#exit.leave({ kind: 'end' });
  }

  #redirect(statusCode: number, url: string, endResponse: boolean): void {
    if (!this.#exit.chosen) {
      if (/[\r\n]/.test(url)) throw new PostbackError('invalid-value', 'A redirect URL cannot contain a line break.');
      const location = percentEncode(this.#resolveUrl(safeUrl(url)), /[^!#-;=?-~]+/g);
      const { headers } = this[OUTGOING];
      headers.splice(0, headers.length, ...headers.filter(([name]) => name !== 'location'), ['location', location]);
      this.statusCode = statusCode;
      this.contentType = 'text/html';
      this.clear();
      this.write(html`<!DOCTYPE html><title>Moved</title><a href="${location}">Continue</a>`);
    }
    if (endResponse) this.end();
  }
}

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
