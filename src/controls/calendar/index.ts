export { Calendar } from './calendar.ts';
export { type CalendarDay, DayRenderEventArgs, MonthChangedEventArgs } from './events.ts';
export type { SelectedDatesCollection } from './selected-dates.ts';
