import { messageOf, PostbackError } from '../../errors/postback-error.ts';

/** A driver's error becomes a `data-error`, which a ported `catch` sees as a SqlException. */
export async function reported<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof PostbackError)) throw new PostbackError('data-error', messageOf(cause), { cause });
    // A new one, so that its stack leads to the caller.
    throw new PostbackError(cause.code, cause.message, { cause, statusCode: cause.statusCode });
  }
}
