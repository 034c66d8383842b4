import { HostingEnvironment, PostbackError } from '../runtime/index.ts';
import { Mailer, type MailRoute } from './mailer.ts';
import { MailMessage } from './message.ts';
import { smtpUrl } from './smtp-url.ts';

export class NetworkCredential {
  userName: string;
  password: string;

  constructor(userName = '', password = '') {
    this.userName = userName;
    this.password = password;
  }
}

/** Sends mail as the configuration says, or through the server that it is given. */
export class SmtpClient {
  host: string;
  port: number | undefined;
  credentials: NetworkCredential | null = null;
  /** Whether to refuse a server that offers no TLS. One that offers it always gets it. */
  enableSsl = false;
  /** How long the server may be silent, in milliseconds. */
  timeout: number | undefined;

  constructor(host = '', port?: number) {
    this.host = host;
    this.port = port;
  }

  /** There is no Windows account to sign in with, so turning it on only drops `credentials`, as it does in .NET. */
  get useDefaultCredentials(): boolean {
    return false;
  }

  set useDefaultCredentials(isUsed: boolean) {
    if (isUsed) this.credentials = null;
  }

  send(message: MailMessage): Promise<void>;
  send(from: string | null, to: string, subject: string, body: string): Promise<void>;
  async send(first: MailMessage | string | null, to?: string, subject?: string, body?: string): Promise<void> {
    const message = first instanceof MailMessage ? first : new MailMessage(first, to, subject, body);
    const mailer = Mailer.of(HostingEnvironment.site);
    await mailer.send(message, this.#timed(this.#routeOver(mailer.configured)));
  }

  #timed(route: MailRoute): MailRoute {
    if (this.timeout === undefined || !route.url || route.pickupDirectory) return route;
    const url = new URL(route.url);
    for (const name of ['connection', 'greeting', 'socket'])
      url.searchParams.set(`${name}Timeout`, String(this.timeout));
    return { url: url.href };
  }

  #routeOver(configured: MailRoute): MailRoute {
    const { host, port, credentials, enableSsl } = this;
    // A folder in the configuration holds back all mail, as a copy of a live site needs.
    if (configured.pickupDirectory) return configured;
    // The configured password is never sent to another host.
    if (host) return { url: smtpUrl({ host, port, enableSsl, ...credentials }) };
    if (!configured.url) return configured;
    const url = new URL(configured.url);
    if (port !== undefined) {
      if (!Number.isInteger(port) || port < 1 || port > 65_535)
        throw new PostbackError('invalid-value', `${port} is not a port.`);
      url.port = String(port);
    }
    if (credentials) {
      url.username = encodeURIComponent(credentials.userName);
      url.password = encodeURIComponent(credentials.password);
    }
    if (enableSsl) url.searchParams.set('requireTLS', 'true');
    return { url: url.href };
  }
}
