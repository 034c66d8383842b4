import path from 'node:path';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** An address that names its content's hash can be kept for good. Any other is checked each time, by its ETag. */
function cacheControl(request: FastifyRequest, version: string | undefined, isGuarded: boolean): string {
  const isVersioned = version !== undefined && request.url.endsWith(`?v=${version}`);
  return `${isGuarded ? 'private' : 'public'}, ${isVersioned ? 'max-age=31536000, immutable' : 'max-age=0'}`;
}

/** Returns false if the file has gone since it was listed. */
export async function sendFile(
  reply: FastifyReply,
  file: string,
  version: string | undefined,
  isGuarded: boolean,
): Promise<boolean> {
  const { default: send } = await import('@fastify/send');
  const { request } = reply;
  const name = `/${encodeURIComponent(path.basename(file))}`;
  // A browser's `no-cache` asks for validation, which a matching ETag is. Left in, it would get the whole file.
  const asked = Object.create(request.raw, { headers: { value: { ...request.headers, 'cache-control': '' } } });
  const { statusCode, headers, stream } = await send(asked, name, {
    root: path.dirname(file),
    cacheControl: false,
    dotfiles: 'allow',
  });
  if (statusCode === 404) return false;
  reply
    .code(statusCode)
    .headers(headers)
    .header('cache-control', cacheControl(request, version, isGuarded));
  // Old sites have text files in many code pages. Without a charset the browser goes by what each file declares.
  if (/\.(?:html?|xml|xslt?)$/i.test(file))
    reply.header('content-type', String(headers['Content-Type']).replace(/;.*/, ''));
  reply.header('x-content-type-options', 'nosniff').send(statusCode === 304 ? undefined : stream);
  return true;
}

export function sendGenerated(
  reply: FastifyReply,
  type: string,
  content: string,
  version: string,
  isGuarded = false,
): void {
  const { request } = reply;
  const etag = `"${version}"`;
  reply.header('etag', etag).header('cache-control', cacheControl(request, version, isGuarded));
  if (request.headers['if-none-match']?.includes(etag)) reply.code(304).send();
  else reply.type(`${type}; charset=utf-8`).send(content);
}
