import type { HtmlWriter } from '../../runtime/index.ts';
import type { Calendar } from './calendar.ts';

interface CalendarLink {
  readonly argument: string;
  readonly text: string;
  readonly title: string;
  /** That of the cell around it. */
  readonly color: string;
}

/** A link that posts back to the calendar, or only its text while the calendar is disabled. */
export function renderLink(writer: HtmlWriter, calendar: Calendar, link: CalendarLink): void {
  if (!calendar.isEnabled) return writer.text(link.text);
  writer.addAttribute('href', '#');
  calendar.page.clientScript.addPostBackAttributes(writer, calendar, { argument: link.argument });
  writer.addAttribute('title', link.title);
  writer.addStyleAttribute('color', link.color || calendar.foreColor || 'inherit');
  writer.renderElement('a', link.text);
}
