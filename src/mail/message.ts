import { type MailAddress, MailAddressCollection, toMailAddress } from './address.ts';

/** A file that goes with a message: one on disk, by its full path, or bytes with a name. */
export class Attachment {
  readonly content: string | Uint8Array;
  name: string;
  /** By the name's extension, unless stated. */
  contentType: string;
  /** Set it to show an image in an HTML body, as `<img src="cid:…">`. */
  contentId = '';

  constructor(content: string | Uint8Array, name?: string, contentType = '') {
    this.content = content;
    this.name = name ?? (typeof content === 'string' ? content.replace(/.*[/\\]/s, '') : 'attachment');
    this.contentType = contentType;
  }
}

export class MailMessage {
  readonly to = new MailAddressCollection();
  readonly cc = new MailAddressCollection();
  readonly bcc = new MailAddressCollection();
  readonly replyToList = new MailAddressCollection();
  readonly attachments: Attachment[] = [];
  /** Further headers, such as `List-Unsubscribe`. */
  readonly headers = new Map<string, string>();
  subject: string;
  body: string;
  /** With this on, the body is sent as it is. Build it with `html` to keep users' text as text. */
  isBodyHtml = false;
  priority: 'Normal' | 'Low' | 'High' = 'Normal';
  #from: MailAddress | null = null;

  constructor(from?: string | MailAddress | null, to?: string | MailAddress, subject = '', body = '') {
    this.from = from ?? null;
    if (to !== undefined) this.to.add(to);
    this.subject = subject;
    this.body = body;
  }

  /** The first of `replyToList`. Setting it replaces them all. */
  get replyTo(): MailAddress | null {
    return this.replyToList.at(0) ?? null;
  }

  set replyTo(address: MailAddress | null) {
    this.replyToList.clear();
    if (address) this.replyToList.add(address);
  }

  /** Null stands for the configuration's `mail.from`. */
  get from(): MailAddress | null {
    return this.#from;
  }

  set from(from: string | MailAddress | null) {
    this.#from = from ? toMailAddress(from) : null;
  }
}
