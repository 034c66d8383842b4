import fs from 'node:fs';
import path from 'node:path';
import { asOnDisk } from '../files/windows-paths.ts';
import { OUTPUT } from '../html/index.ts';
import { type BodyPart, type Channel, type HttpResponse, OUTGOING } from '../runtime/http/index.ts';
import { after, type Turn } from '../runtime/turns/index.ts';
import { allHaveRun } from './cohort.ts';
import type { Exchange } from './exchange.ts';
import { answerFailure } from './failures.ts';
import { writeHead } from './head.ts';
import { OpenFile } from './open-file.ts';
import { Outflow } from './outflow.ts';

const isInMemory = (part: BodyPart) => part instanceof Uint8Array;

/** Takes a response to the visitor: in one piece, or as a stream once it is flushed or holds a file. */
export class Delivery implements Channel {
  readonly #exchange: Exchange;
  #outflow: Outflow | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get isOpen(): boolean {
    return this.#outflow?.isOpen ?? !this.#exchange.reply.raw.destroyed;
  }

  get hasBegun(): boolean {
    return this.#outflow?.hasBegun ?? false;
  }

  openFile(wanted: string, offset: number, length: number): OpenFile {
    const { reply, context } = this.#exchange;
    // `/files/a.pdf` may be a path on disk or one in the site.
    const isOnDisk =
      !context || wanted.startsWith(context.site.root) || (path.isAbsolute(wanted) && fs.existsSync(asOnDisk(wanted)));
    const file = new OpenFile(isOnDisk ? asOnDisk(wanted) : context.server.mapPath(wanted), offset, length);
    if (reply.raw.destroyed) file.close();
    else reply.raw.setMaxListeners(0).once('close', () => file.close());
    return file;
  }

  send(response: HttpResponse, parts: readonly BodyPart[]): Promise<void> {
    const { context, route, visitor } = this.#exchange;
    // A page that ran out of time has been replaced by the answer that says so.
    if (response !== context?.response) return Promise.resolve();
    if (!this.#outflow && route?.kind === 'page') visitor.prepareToSeal();
    this.#outflow ??= this.#open(response, (async () => this.#exchange.commit())());
    return this.#outflow.add(parts);
  }

  /** Gives up on a response that was flushed. Returns whether some of it has been sent. */
  abort(): boolean {
    this.#outflow?.abort();
    if (!this.hasBegun) this.#outflow = undefined;
    return this.hasBegun;
  }

  /** Sends what is left. */
  finish(response: HttpResponse): Turn {
    const { reply, basePath } = this.#exchange;
    const { chunks } = response[OUTGOING];
    const written = this.#textOf(response);
    if (this.#outflow) return this.#outflow.end([...chunks, written]);
    if (!chunks.every(isInMemory)) {
      reply.header(
        'content-length',
        [...chunks, written].reduce((sum, { length }) => sum + length, 0),
      );
      this.#outflow = this.#open(response, undefined);
      return this.#outflow.end([...chunks, written]);
    }
    writeHead(reply, response, basePath);
    const body = chunks.length === 0 ? written : Buffer.concat([...chunks, written]);
    allHaveRun().then(() => {
      try {
        reply.send(body);
      } catch (error) {
        answerFailure(this.#exchange, error);
      }
    });
  }

  /** Waits for a flush's saving of the visitor's state, so that two savings never overlap. */
  afterOpening(next: () => Turn): Turn {
    return after(this.#outflow?.add([]), next);
  }

  #open(response: HttpResponse, ready: unknown): Outflow {
    const { reply, basePath } = this.#exchange;
    return new Outflow(reply, ready, () => writeHead(reply, response, basePath));
  }

  /** As bytes it waits in one piece, and not as the thousands of strings that it was joined from. */
  #textOf({ contentType, output, [OUTGOING]: { chunks } }: HttpResponse): Buffer {
    const { services, route } = this.#exchange;
    const isPage = () => contentType.startsWith('text/html') && route?.kind !== 'handler' && chunks.every(isInMemory);
    if (services.development && isPage())
      return Buffer.from(services.development.decorate(output.toString(), this.#exchange));
    return output[OUTPUT].toBuffer();
  }
}
