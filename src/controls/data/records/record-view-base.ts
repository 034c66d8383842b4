import { CancelEventArgs, type EventArgs, prop, type Turn } from '../../../runtime/index.ts';
import type { ChangedEventArgs, ChangingEventArgs, DataCommandEventArgs } from '../binding/events.ts';
import { rowStyle, TabularControl } from '../tabular/tabular-control.ts';

const MODES = ['ReadOnly', 'Edit', 'Insert'] as const;
export type RecordMode = (typeof MODES)[number];

export class ModeEventArgs extends CancelEventArgs {
  newMode: RecordMode;
  readonly cancelingEdit: boolean;

  constructor(newMode: RecordMode, cancelingEdit: boolean) {
    super();
    this.newMode = newMode;
    this.cancelingEdit = cancelingEdit;
  }
}

/** The properties and events of DetailsView and FormView. */
export abstract class RecordViewBase extends TabularControl.with({
  defaultMode: prop.enum(MODES),
  headerText: prop.html(''),
  footerText: prop.html(''),
  headerTemplate: prop.template(),
  footerTemplate: prop.template(),
  insertRowStyle: rowStyle(),
  itemCreated: prop.event(),
  itemCommand: prop.event<DataCommandEventArgs>(),
  itemInserting: prop.event<ChangingEventArgs>(),
  itemInserted: prop.event<ChangedEventArgs>(),
  itemUpdating: prop.event<ChangingEventArgs>(),
  itemUpdated: prop.event<ChangedEventArgs>(),
  itemDeleting: prop.event<ChangingEventArgs>(),
  itemDeleted: prop.event<ChangedEventArgs>(),
  modeChanging: prop.event<ModeEventArgs>(),
  modeChanged: prop.event(),
}) {
  protected onItemCreated(e: EventArgs): Turn {
    return this.raise('itemCreated', e);
  }

  protected onItemCommand(e: DataCommandEventArgs): Turn {
    return this.raise('itemCommand', e);
  }

  protected onItemInserting(e: ChangingEventArgs): Turn {
    this.requireHandler('itemInserting');
    return this.raise('itemInserting', e);
  }

  protected onItemInserted(e: ChangedEventArgs): Turn {
    return this.raise('itemInserted', e);
  }

  protected onItemUpdating(e: ChangingEventArgs): Turn {
    this.requireHandler('itemUpdating');
    return this.raise('itemUpdating', e);
  }

  protected onItemUpdated(e: ChangedEventArgs): Turn {
    return this.raise('itemUpdated', e);
  }

  protected onItemDeleting(e: ChangingEventArgs): Turn {
    this.requireHandler('itemDeleting');
    return this.raise('itemDeleting', e);
  }

  protected onItemDeleted(e: ChangedEventArgs): Turn {
    return this.raise('itemDeleted', e);
  }

  protected onModeChanging(e: ModeEventArgs): Turn {
    this.requireHandler('modeChanging');
    return this.raise('modeChanging', e);
  }

  protected onModeChanged(e: EventArgs): Turn {
    return this.raise('modeChanged', e);
  }
}
