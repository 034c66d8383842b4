import { EventArgs } from '../../runtime/index.ts';
import type { TableCell } from '../tables/index.ts';

export interface CalendarDay {
  readonly date: Date;
  readonly dayNumberText: string;
  readonly isOtherMonth: boolean;
  readonly isSelected: boolean;
  readonly isToday: boolean;
  readonly isWeekend: boolean;
  /** A DayRender handler may change it. */
  isSelectable: boolean;
}

export class DayRenderEventArgs extends EventArgs {
  readonly cell: TableCell;
  readonly day: CalendarDay;
  readonly #selectUrl: () => string;

  constructor(cell: TableCell, day: CalendarDay, selectUrl: () => string) {
    super();
    this.cell = cell;
    this.day = day;
    this.#selectUrl = selectUrl;
  }

  /** A `javascript:` URL that selects the day, for a link of the handler's own. Reading it offers that postback. */
  get selectUrl(): string {
    return this.#selectUrl();
  }
}

export class MonthChangedEventArgs extends EventArgs {
  readonly newDate: Date;
  readonly previousDate: Date;

  constructor(newDate: Date, previousDate: Date) {
    super();
    this.newDate = newDate;
    this.previousDate = previousDate;
  }
}
