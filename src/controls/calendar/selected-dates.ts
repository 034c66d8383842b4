import { IndexedList, PostbackError } from '../../runtime/index.ts';
import { dateOf, dayOf, daysFrom } from './days.ts';

interface DayStore {
  read(): readonly number[];
  write(days: number[]): void;
}

export function checkedDay(date: Date): number {
  const day = date instanceof Date ? dayOf(date) : Number.NaN;
  if (Number.isNaN(day)) throw new PostbackError('invalid-value', `A calendar needs a valid Date, not "${date}".`);
  return day;
}

/** A calendar's selected days, earliest first. The time of day is dropped from every date given to it. */
export class SelectedDatesCollection extends IndexedList<Date> {
  readonly #store: DayStore;

  constructor(store: DayStore) {
    super();
    this.#store = store;
  }

  protected get items(): readonly Date[] {
    return this.#store.read().map(dateOf);
  }

  override indexOf(date: Date): number {
    return this.#store.read().indexOf(checkedDay(date));
  }

  add(date: Date): void {
    if (!this.contains(date)) this.#store.write([...this.#store.read(), checkedDay(date)].sort((a, b) => a - b));
  }

  remove(date: Date): void {
    const unwanted = checkedDay(date);
    this.#store.write(this.#store.read().filter((day) => day !== unwanted));
  }

  clear(): void {
    this.#store.write([]);
  }

  /** Replaces the selection with these two days and all between them. */
  selectRange(from: Date, to: Date): void {
    const first = checkedDay(from);
    this.#store.write(daysFrom(first, checkedDay(to) - first + 1));
  }
}
