import { messageOf } from '../../../errors/postback-error.ts';
import { HttpContext } from '../../../runtime/index.ts';
import type { long } from '../../types.ts';
import { NameValueCollection } from '../collections/name-value-collection.ts';
import { InvalidOperationException } from '../exceptions/index.ts';
import { File } from '../io/file.ts';
import { Closable, MemoryStream, type Stream } from '../io/stream.ts';
import { Encoding } from '../text/encoding.ts';
import { HttpStatusCode } from './http-status-code.ts';
import { Uri } from './uri.ts';

export class WebException extends InvalidOperationException {
  /** Null if no answer came. */
  response: WebResponse | null = null;
}

export class WebResponse extends Closable {
  readonly statusCode: HttpStatusCode;
  readonly statusDescription: string;
  readonly headers: NameValueCollection;
  readonly contentType: string;
  readonly contentLength: long;
  readonly responseUri: Uri;
  readonly #body: MemoryStream;

  constructor({ status, statusText, headers, url }: Response, body: Uint8Array) {
    super();
    this.statusCode = HttpStatusCode.from(status);
    this.statusDescription = statusText;
    this.headers = new NameValueCollection(headers);
    this.contentType = headers.get('content-type') ?? '';
    this.contentLength = body.length;
    this.responseUri = new Uri(url);
    this.#body = new MemoryStream(body);
  }

  getResponseStream(): MemoryStream {
    return this.#body;
  }

  close(): void {}
}

/** One HTTP request. It ends with the page's own. */
export class WebRequest {
  static create(address: string | Uri): WebRequest {
    return new WebRequest(address);
  }

  readonly requestUri: Uri;
  headers = new NameValueCollection();
  method = 'GET';
  contentType = '';
  userAgent = '';
  accept = '';
  referer = '';
  /** If it is stated, the body has to have it. */
  contentLength: long = -1;
  timeout = 100_000;
  allowAutoRedirect = true;
  readonly #body = new MemoryStream();

  private constructor(address: string | Uri) {
    this.requestUri = address instanceof Uri ? address : new Uri(address);
  }

  getRequestStream(): Stream {
    return this.#body;
  }

  async getResponse(): Promise<WebResponse> {
    const { method, headers } = this;
    const body = Buffer.from(this.#body.getBuffer());
    if (this.contentLength >= 0 && this.contentLength !== body.length)
      throw new WebException(`The body has ${body.length} bytes, and not ${this.contentLength}.`);
    const own = {
      'content-type': this.contentType,
      'user-agent': this.userAgent,
      accept: this.accept,
      referer: this.referer,
    };
    const all = [...headers.allKeys.map((name) => [name, headers.get(name)] as const), ...Object.entries(own)];
    const limits = [this.timeout >= 0 && AbortSignal.timeout(this.timeout), HttpContext.current?.request.timedOutToken];
    const [answer, bytes] = await fetch(this.requestUri.absoluteUri, {
      method: method.toUpperCase(),
      headers: all.filter(([, value]) => value).map(([name, value]) => [name, String(value)]),
      body: body.length > 0 ? body : null,
      redirect: this.allowAutoRedirect ? 'follow' : 'manual',
      signal: AbortSignal.any(limits.flatMap((each) => each || [])),
    })
      .then(async (each) => [each, await each.arrayBuffer()] as const)
      .catch((error: Error) => {
        throw new WebException(`${this.requestUri.host} gave no answer: ${messageOf(error.cause ?? error)}`);
      });
    const response = new WebResponse(answer, Buffer.from(bytes));
    if (answer.status < 400) return response;
    throw Object.assign(new WebException(`The server answered (${answer.status}) ${answer.statusText}.`), { response });
  }
}

type Address = string | Uri;

export class WebClient extends Closable {
  readonly headers = new NameValueCollection();
  /** For an answer that names no charset, and for what is sent. */
  encoding: Encoding = Encoding.default;

  async downloadData(address: Address): Promise<Uint8Array> {
    return (await this.openRead(address)).toArray();
  }

  async downloadString(address: Address): Promise<string> {
    return this.#textOf(await this.#send(address, 'GET'));
  }

  async downloadFile(address: Address, path: string): Promise<void> {
    File.writeAllBytes(path, await this.downloadData(address));
  }

  async openRead(address: Address): Promise<MemoryStream> {
    return (await this.#send(address, 'GET')).getResponseStream();
  }

  uploadString(address: Address, text: string): Promise<string>;
  uploadString(address: Address, method: string, text: string): Promise<string>;
  async uploadString(address: Address, first: string, second?: string): Promise<string> {
    const method = second === undefined ? 'POST' : first;
    return this.#textOf(await this.#send(address, method, this.encoding.getBytes(second ?? first)));
  }

  uploadValues(address: Address, values: NameValueCollection): Promise<Uint8Array>;
  uploadValues(address: Address, method: string, values: NameValueCollection): Promise<Uint8Array>;
  async uploadValues(
    address: Address,
    first: string | NameValueCollection,
    second = new NameValueCollection(),
  ): Promise<Uint8Array> {
    const [method, values] = first instanceof NameValueCollection ? ['POST', first] : [first, second];
    const form = new URLSearchParams(values.allKeys.map((name): [string, string] => [name, values.get(name) ?? '']));
    this.headers.set('content-type', 'application/x-www-form-urlencoded');
    return (await this.#send(address, method, Buffer.from(String(form)))).getResponseStream().toArray();
  }

  close(): void {}

  #send(address: Address, method: string, body?: Uint8Array): Promise<WebResponse> {
    const request = Object.assign(WebRequest.create(address), { method, headers: this.headers });
    if (body) request.getRequestStream().write(body);
    return request.getResponse();
  }

  #textOf(response: WebResponse): string {
    const [, charset] = /charset="?([\w-]+)/i.exec(response.contentType) ?? [];
    const bytes = Buffer.from(response.getResponseStream().getBuffer());
    if (bytes.toString('hex', 0, 3) === 'efbbbf') return bytes.toString('utf8', 3);
    return (charset ? Encoding.getEncoding(charset) : this.encoding).getString(bytes);
  }
}
