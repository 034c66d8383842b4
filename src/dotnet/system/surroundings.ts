import { RUNNING } from '../../runtime/http/index.ts';
import { HttpContext, type Page } from '../../runtime/index.ts';
import { PageRun } from '../../runtime/page/index.ts';

/** The page that the calling code is serving. */
export function currentPage(): Page | undefined {
  const running = HttpContext.current?.[RUNNING];
  return running instanceof PageRun ? running.page : undefined;
}
