import { visitorOf } from '../../accounts/sign-ins.ts';
import { User } from '../../runtime/http/index.ts';
import { HttpContext, HttpCookie } from '../../runtime/index.ts';
import { openTicket, renewed, sealTicket, TICKET_COOKIE, type Ticket } from '../../state/tickets.ts';
import type { RequestVisitor } from '../../state/visitor.ts';
import { required } from '../system/checks.ts';
import {
  ArgumentException,
  DateTime,
  InvalidCastException,
  InvalidOperationException,
  TimeSpan,
} from '../system/index.ts';

function visitor(): RequestVisitor {
  const found = visitorOf(HttpContext.current);
  if (found) return found;
  throw new InvalidOperationException('A ticket needs a request.');
}

type Whole = [
  version: number,
  name: string,
  issueDate: Date,
  expiration: Date,
  isPersistent: boolean,
  userData: string,
  cookiePath?: string,
];

export class FormsAuthenticationTicket {
  readonly version: number;
  readonly name: string;
  readonly issueDate: DateTime;
  readonly expiration: DateTime;
  readonly isPersistent: boolean;
  readonly userData: string;
  readonly cookiePath: string;

  constructor(name: string, isPersistent: boolean, minutes: number);
  constructor(...whole: Whole);
  constructor(...given: Whole | [string, boolean, number]) {
    const now = DateTime.now;
    const [version, name, issueDate, expiration, isPersistent, userData, cookiePath = '/']: Whole =
      given.length === 3 ? [2, given[0], now, now.addMinutes(given[2]), given[1], ''] : given;
    this.version = version;
    this.name = String(required(name, 'name'));
    this.issueDate = DateTime.from(issueDate);
    this.expiration = DateTime.from(expiration);
    this.isPersistent = isPersistent;
    this.userData = String(userData ?? '');
    this.cookiePath = cookiePath;
  }

  get expired(): boolean {
    return this.expiration.getTime() <= Date.now();
  }
}

const ticketFrom = ({ version, name, issued, expires, isPersistent, userData }: Ticket) =>
  new FormsAuthenticationTicket(version, name, new Date(issued), new Date(expires), isPersistent, userData);

function contentOf(ticket: FormsAuthenticationTicket): Ticket {
  const { version, name, issueDate, expiration, isPersistent, userData } = required(ticket, 'ticket');
  return { version, name, issued: issueDate.getTime(), expires: expiration.getTime(), isPersistent, userData };
}

function cookieFor(ticket: FormsAuthenticationTicket): HttpCookie {
  const cookie = new HttpCookie(TICKET_COOKIE, Tickets.encrypt(ticket));
  return Object.assign(cookie, { httpOnly: true, expires: ticket.isPersistent ? ticket.expiration : null });
}

/** FormsAuthentication's members for code that handles the cookie itself. */
export const Tickets = {
  cookieName: TICKET_COOKIE as string,

  get timeout(): TimeSpan {
    return TimeSpan.fromMinutes(visitor().services.tickets?.minutes ?? 30);
  },

  encrypt: (ticket: FormsAuthenticationTicket): string => sealTicket(visitor().services.sealer, contentOf(ticket)),

  decrypt(sealed: string): FormsAuthenticationTicket {
    const ticket = openTicket(visitor().services.sealer, String(sealed));
    if (ticket) return ticketFrom(ticket);
    throw new ArgumentException('This is no ticket of this site.', 'encryptedTicket');
  },

  renewIfOld: (ticket: FormsAuthenticationTicket): FormsAuthenticationTicket => ticketFrom(renewed(contentOf(ticket))),

  getAuthCookie: (name: string, isPersistent: boolean): HttpCookie =>
    cookieFor(new FormsAuthenticationTicket(name, isPersistent, Tickets.timeout.totalMinutes)),

  /** A sign-in by `setAuthCookie` is in the session, and reads as a ticket without data. */
  of(identity: User): FormsAuthenticationTicket {
    if (identity instanceof FormsIdentity) return identity.ticket;
    const { ticket } = visitor();
    if (ticket?.name === identity.name) return ticketFrom(ticket);
    return new FormsAuthenticationTicket(identity.name, false, Tickets.timeout.totalMinutes);
  },
};

/** The cookie as ASP.NET's requests have it: there for whoever is signed in, and gone once it has expired. */
export function ticketCookie(): HttpCookie | null {
  const { user, services } = visitor();
  if (!services.tickets && !user.isAuthenticated) return HttpContext.current?.request.getCookie(TICKET_COOKIE) ?? null;
  return user.isAuthenticated ? cookieFor(Tickets.of(user)) : null;
}

export class FormsIdentity extends User {
  readonly ticket: FormsAuthenticationTicket;

  constructor(ticket: FormsAuthenticationTicket) {
    super(required(ticket, 'ticket').name);
    this.ticket = ticket;
  }

  /** Whoever is signed in counts as one. */
  static is(identity: unknown): boolean {
    return identity instanceof User && identity.isAuthenticated;
  }

  static from(identity: unknown): FormsIdentity {
    if (identity instanceof FormsIdentity || identity === null) return identity as FormsIdentity;
    if (identity instanceof User && identity.isAuthenticated) return new FormsIdentity(Tickets.of(identity));
    throw new InvalidCastException('Nobody is signed in, so there is no FormsIdentity.');
  }
}
