import { formatValue, type HtmlWriter, LiteralControl } from '../../runtime/index.ts';
import { TableCell, TableItemStyle } from '../tables/index.ts';
import type { Calendar } from './calendar.ts';
import { renderLink } from './calendar-link.ts';
import { dateOf, dayOf, type MonthGrid } from './days.ts';
import { type CalendarDay, DayRenderEventArgs } from './events.ts';

export const hasSelectors = ({ selectionMode }: Calendar): boolean => selectionMode.startsWith('DayWeek');

/** The first control in a day's cell. It becomes a link only as it renders, when DayRender has had its say. */
class DayNumber extends LiteralControl {
  readonly #calendar: Calendar;
  readonly #e: DayRenderEventArgs;

  constructor(calendar: Calendar, e: DayRenderEventArgs) {
    super(e.day.dayNumberText);
    this.#calendar = calendar;
    this.#e = e;
  }

  protected override render(writer: HtmlWriter): void {
    const { day, cell } = this.#e;
    if (!day.isSelectable) return super.render(writer);
    renderLink(writer, this.#calendar, {
      argument: String(dayOf(day.date)),
      text: this.htmlOf('text'),
      title: formatValue(day.date, 'm', this.#calendar.page.currentCulture),
      color: cell.foreColor,
    });
  }
}

/** A styled cell for each day of the grid. */
export function createDayCells(calendar: Calendar, grid: MonthGrid): DayRenderEventArgs[] {
  const today = dayOf(calendar.todaysDate);
  const selected = new Set(calendar.selectedDates.map(dayOf));
  const base = Object.assign(new TableItemStyle(), {
    horizontalAlign: 'Center',
    width: hasSelectors(calendar) ? '12%' : '14%',
  });
  return grid.days.map((number) => {
    const date = dateOf(number);
    const day: CalendarDay = {
      date,
      dayNumberText: String(date.getUTCDate()),
      isOtherMonth: !grid.includes(number),
      isSelected: selected.has(number),
      isToday: number === today,
      isWeekend: date.getUTCDay() % 6 === 0,
      isSelectable: calendar.selectionMode !== 'None',
    };
    const cell = Object.assign(new TableCell(), { enableTheming: false, enableViewState: false });
    for (const style of [base, ...stylesOf(calendar, day)]) cell.applyStyle(style);
    if (day.isToday) cell.attributes.set('aria-current', 'date');
    const selectUrl = () => calendar.page.clientScript.getPostBackClientHyperlink(calendar, String(number));
    const e = new DayRenderEventArgs(cell, day, selectUrl);
    cell.controls.add(new DayNumber(calendar, e));
    return e;
  });
}

/** The weakest first. */
function* stylesOf(calendar: Calendar, day: CalendarDay): Iterable<TableItemStyle> {
  yield calendar.dayStyle;
  if (day.isWeekend) yield calendar.weekendDayStyle;
  if (day.isOtherMonth) yield calendar.otherMonthDayStyle;
  if (day.isToday) yield calendar.todayDayStyle;
  if (!day.isSelected) return;
  // Sites that bring a background count on ASP.NET's white text. On its silver, white is too faint to read.
  const { backColor, cssClass } = calendar.selectedDayStyle;
  const foreColor = backColor || cssClass ? 'White' : 'Black';
  yield Object.assign(new TableItemStyle(), { foreColor, backColor: 'Silver' });
  yield calendar.selectedDayStyle;
}
