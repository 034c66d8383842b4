import { type Exception, Trace } from '../system/index.ts';

export type EventLogEntryType = 'Error' | 'Warning' | 'Information' | 'SuccessAudit' | 'FailureAudit';

/** Its entries go to the site's log, where every source exists. */
export class EventLog {
  log: string;
  source: string;

  constructor(log = 'Application', _machineName?: '.', source = '') {
    this.log = log;
    this.source = source;
  }

  static writeEntry(source: string, message: string, type: EventLogEntryType = 'Information', id?: number): void {
    Trace.writeLine(`${source}: ${type}${id === undefined ? '' : ` ${id}`}: ${message}`);
  }

  writeEntry(message: string, type?: EventLogEntryType, id?: number): void {
    EventLog.writeEntry(this.source || this.log, message, type, id);
  }
}

/** A page's `Trace`. Tracing is off, as on a live site, but warnings go to the log. */
export class TraceContext {
  static readonly shared: TraceContext = new TraceContext();

  get isEnabled(): boolean {
    return false;
  }

  warn(...parts: (string | Exception)[]): void {
    Trace.writeLine(parts.join(': '));
  }
}
