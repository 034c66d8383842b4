import type { onSendHookHandler } from 'fastify';

/** A script cannot read a redirect, or follow one to another origin. So the browser script is told the address instead. */
export const revealRedirect: onSendHookHandler = (request, reply, _payload, done) => {
  if (reply.statusCode >= 301 && reply.statusCode <= 303 && request.headers['x-postback-fetch']) {
    reply.code(200).header('x-postback-location', reply.getHeader('location')).header('cache-control', 'no-store');
    reply.removeHeader('location');
  }
  done();
};
