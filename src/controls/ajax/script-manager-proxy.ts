import { type ContentModel, Control, type EventArgs, type HtmlWriter, type Turn } from '../../runtime/index.ts';
import { requiredManager } from './managers.ts';
import { includeScripts, renderMissingScripts, SCRIPTS, UNSUPPORTED_ELEMENTS } from './script-reference.ts';

/** Lets a content page or a user control add scripts, when the ScriptManager is in the master. */
export class ScriptManagerProxy extends Control.with(SCRIPTS) {
  static override content: ContentModel = {};
  static override unsupported = [...Control.unsupported, ...UNSUPPORTED_ELEMENTS, 'onNavigate'];

  protected override onPreRender(e: EventArgs): Turn {
    // The manager's come first, wherever it stands.
    includeScripts(requiredManager(this));
    includeScripts(this);
    return super.onPreRender(e);
  }

  protected override render(writer: HtmlWriter): void {
    renderMissingScripts(writer, this);
  }
}
