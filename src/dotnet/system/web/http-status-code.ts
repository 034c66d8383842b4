const NUMBERS = {
  OK: 200,
  Created: 201,
  Accepted: 202,
  NoContent: 204,
  PartialContent: 206,
  MovedPermanently: 301,
  Found: 302,
  SeeOther: 303,
  NotModified: 304,
  TemporaryRedirect: 307,
  BadRequest: 400,
  Unauthorized: 401,
  Forbidden: 403,
  NotFound: 404,
  MethodNotAllowed: 405,
  RequestTimeout: 408,
  Conflict: 409,
  Gone: 410,
  InternalServerError: 500,
  NotImplemented: 501,
  BadGateway: 502,
  ServiceUnavailable: 503,
  GatewayTimeout: 504,
};

export type HttpStatusCode = keyof typeof NUMBERS;

export const HttpStatusCode = {
  /** A status without a name here is its digits. */
  from: (status: number): HttpStatusCode =>
    (Object.entries(NUMBERS).find(([, own]) => own === status)?.[0] ?? String(status)) as HttpStatusCode,
  toNumber: (status: HttpStatusCode): number => NUMBERS[status] ?? Number(status),
};
