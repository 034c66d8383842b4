// Pages, masters and user controls, and the running of a page.

export { ClientScript, type PostBackOptions } from './client-script.ts';
export { executePage, followTransfer, servePage } from './execute.ts';
export { Fragment } from './fragment.ts';
export { HtmlForm } from './html-form.ts';
export { HtmlHead, HtmlMeta, HtmlTitle } from './html-head.ts';
export { ContentPlaceHolder, MasterPage } from './master-page.ts';
export { assertFits, buildMastersEarly } from './masters.ts';
export { Page, type Validator } from './page.ts';
export { PageRun, type Stage } from './page-run.ts';
export { type ControlShortcut, type PageShortcut, type Shortcuts, surroundingsOf } from './shortcuts.ts';
export type { MarkupClasses, PageSettings, SiteContent, TransferTarget } from './site-content.ts';
export { answerWith, type Snapshot, snapshotOf } from './snapshot.ts';
export { runOf, TemplateControl, YIELDING_MEMBERS } from './template-control.ts';
export { UserControl } from './user-control.ts';
