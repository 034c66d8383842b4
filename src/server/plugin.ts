import type { FastifyInstance } from 'fastify';
import type { PostbackOptions } from './options.ts';
import { SiteServer } from './site-server.ts';

/** Serves a site from a Fastify app: `app.register(postback, { root, prefix })`. The app's own routes come first. */
export async function postback(app: FastifyInstance, options: PostbackOptions): Promise<void> {
  await new SiteServer(app, { ...options, leavesNotFoundToHost: true }).mount();
}
