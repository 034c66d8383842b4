import { decodeHTMLStrict } from 'entities';
import { DIVERSIONS, HtmlWriter, htmlEncode } from '../../html/index.ts';
import { after, recovering, type Turn } from '../turns/index.ts';
import type { HttpContext } from './context.ts';
import { FAILURE, RUNNING, SOURCE } from './members.ts';
import { currentFolder, sitePath } from './paths.ts';
import { EXIT, OUTGOING } from './response.ts';

export class HttpServerUtility {
  readonly #context: HttpContext;

  constructor(context: HttpContext) {
    this.#context = context;
  }

  /**
   * Ends this page and runs another in the same request. That one sees the form and the query, but is a postback only
   * with `preserveForm` true and the page that was posted to. With `preserveForm` false it sees neither.
   */
  transfer(path: string, preserveForm?: boolean): never {
    return this.#context.response[EXIT].leave({ kind: 'transfer', url: path, preserveForm });
  }

  /** Runs another page and comes back. Its HTML goes to `writer`, or else into the response. */
  execute(path: string, preserveForm?: boolean): Turn;
  execute(path: string, writer: HtmlWriter, preserveForm?: boolean): Turn;
  execute(path: string, second?: HtmlWriter | boolean, third?: boolean): Turn {
    const context = this.#context;
    const caller = context[RUNNING];
    const { response } = context;
    const { output } = response;
    const writer = second instanceof HtmlWriter ? second : output;
    const preserveForm = second instanceof HtmlWriter ? third : second;
    const written = output.clear();
    const chunkCount = response[OUTGOING].chunks.length;
    output[DIVERSIONS]++;
    const running = recovering(
      () => context[SOURCE].execute(context, path, preserveForm ?? true),
      (error) => {
        output[DIVERSIONS]--;
        // The caller may catch this and go on, from where it was.
        response[OUTGOING].chunks.splice(chunkCount);
        output.clear();
        output.write(written);
        throw error;
      },
    );
    const turn = after(running, () => {
      output[DIVERSIONS]--;
      const result = output.clear();
      const isRedirect = response.statusCode === 301 || response.statusCode === 302;
      if (!isRedirect) output.write(written);
      writer.write(result);
      if (context.response[EXIT].chosen) response.end();
    });
    return caller ? caller.scheduler.track(turn) : turn;
  }

  /** Where a path such as `~/App_Data/x.csv` is on disk. It cannot lead out of the site. */
  mapPath(path: string): string {
    const context = this.#context;
    const found = sitePath(context, path ?? '', currentFolder(context)).replace(/\/$/, '');
    // As in ASP.NET, `.` and `~` name a folder without a slash, and `./` and `~/` with one.
    return context.site.mapPath(`~${found}${/[/\\]$/.test(path) ? '/' : ''}`);
  }

  /** In an Error handler: what was thrown. */
  getLastError(): unknown {
    const failure = this.#context[FAILURE];
    return failure?.isCleared ? null : (failure?.error ?? null);
  }

  /** In an Error handler: the error is dealt with. The page does not resume. */
  clearError(): void {
    const failure = this.#context[FAILURE];
    if (failure) failure.isCleared = true;
  }

  htmlEncode(text: string): string {
    return htmlEncode(text);
  }

  urlEncode(text: string): string {
    return encodeURIComponent(text);
  }

  /** What it gives is text, and so is encoded again where it is shown. */
  htmlDecode(markup: string): string {
    return markup && decodeHTMLStrict(String(markup));
  }

  urlDecode(text: string): string {
    return text && (new URLSearchParams(`=${String(text).replaceAll('&', '%26')}`).get('') ?? '');
  }

  /** Encodes the spaces and the letters beyond ASCII in what comes before the query. */
  urlPathEncode(url: string): string {
    return url?.replace(/^[^?]*/, (path) => path.replace(/[^!-~]+/g, encodeURIComponent));
  }
}
