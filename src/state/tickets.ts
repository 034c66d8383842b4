// ASP.NET's sign-in by a cookie that holds all of it, for ported code that issues one itself.
import { encode } from './codec.ts';
import type { Sealer } from './sealer.ts';

export const TICKET_COOKIE = 'postback.ticket';

/** No view state has this binding, since each of those has a space. */
const BINDING = 'ticket';

export interface Ticket {
  readonly version: number;
  readonly name: string;
  /** In milliseconds since 1970. */
  readonly issued: number;
  readonly expires: number;
  readonly isPersistent: boolean;
  readonly userData: string;
}

export const sealTicket = (sealer: Sealer, ticket: Ticket): string => sealer.seal(encode(ticket), BINDING);

/** Undefined unless this site sealed it. It may have expired. */
export function openTicket(sealer: Sealer, sealed: string): Ticket | undefined {
  try {
    return sealer.open(sealed, BINDING) as Ticket;
  } catch {
    return undefined;
  }
}

/** Once half of its time is over, a ticket starts anew. */
export function renewed(ticket: Ticket): Ticket {
  const [now, { issued, expires }] = [Date.now(), ticket];
  return now - issued < expires - now ? ticket : { ...ticket, issued: now, expires: now + expires - issued };
}
