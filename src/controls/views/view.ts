import { Control, type EventArgs, prop, type Turn } from '../../runtime/index.ts';

export const SWITCH = Symbol('switch');

/** A control that shows one of its child views at a time. */
interface ViewHolder {
  readonly [SWITCH]: { readonly activeView: View | null };
}

const holdsViews = (control: Control | null): control is Control & ViewHolder => control !== null && SWITCH in control;

/** One page of a MultiView. Its controls exist and keep their state while another is shown. */
export class View extends Control.with({ activate: prop.event(), deactivate: prop.event() }) {
  override get visible(): boolean {
    const { parent } = this;
    return holdsViews(parent) && parent[SWITCH].activeView === this && super.visible;
  }

  override set visible(visible: boolean) {
    super.visible = visible;
  }

  protected onActivate(e: EventArgs): Turn {
    return this.raise('activate', e);
  }

  protected onDeactivate(e: EventArgs): Turn {
    return this.raise('deactivate', e);
  }
}
