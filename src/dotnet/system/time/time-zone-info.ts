import { ArgumentException, Exception } from '../exceptions/index.ts';
import { DateTime } from './date-time.ts';
import { DAY } from './span-format.ts';
import { spanOf, type TimeSpan } from './time-span.ts';

export class TimeZoneNotFoundException extends Exception {}

/** Windows' names, without their "Standard Time". */
const ZONES = new Map(
  `Hawaiian=Pacific/Honolulu, Alaskan=America/Anchorage, Pacific=America/Los_Angeles, US Mountain=America/Phoenix,
  Mountain=America/Denver, Central=America/Chicago, Eastern=America/New_York, Atlantic=America/Halifax,
  SA Pacific=America/Bogota, Argentina=America/Buenos_Aires, E. South America=America/Sao_Paulo, GMT=Europe/London,
  Greenwich=Atlantic/Reykjavik, W. Europe=Europe/Berlin, Romance=Europe/Paris, Central Europe=Europe/Budapest,
  Central European=Europe/Warsaw, W. Central Africa=Africa/Lagos, GTB=Europe/Bucharest, FLE=Europe/Kiev,
  Egypt=Africa/Cairo, South Africa=Africa/Johannesburg, Israel=Asia/Jerusalem, Turkey=Europe/Istanbul,
  Russian=Europe/Moscow, Arab=Asia/Riyadh, E. Africa=Africa/Nairobi, Iran=Asia/Tehran, Arabian=Asia/Dubai,
  Pakistan=Asia/Karachi, India=Asia/Calcutta, Sri Lanka=Asia/Colombo, Nepal=Asia/Katmandu, Bangladesh=Asia/Dhaka,
  SE Asia=Asia/Bangkok, China=Asia/Shanghai, Singapore=Asia/Singapore, Taipei=Asia/Taipei,
  W. Australia=Australia/Perth, Tokyo=Asia/Tokyo, Korea=Asia/Seoul, Cen. Australia=Australia/Adelaide,
  E. Australia=Australia/Brisbane, AUS Eastern=Australia/Sydney, New Zealand=Pacific/Auckland`
    .split(/,\s+/)
    .map((pair) => [pair.replace(/=.*/, ' Standard Time').toLowerCase(), pair.replace(/.*=/, '')]),
);

export class TimeZoneInfo {
  static get utc(): TimeZoneInfo {
    return new TimeZoneInfo('UTC');
  }

  static get local(): TimeZoneInfo {
    return TimeZoneInfo.utc;
  }

  /** By Windows' name for one of the larger zones, or by IANA's for any. */
  static findSystemTimeZoneById(id: string): TimeZoneInfo {
    return new TimeZoneInfo(String(id));
  }

  static convertTimeFromUtc(time: DateTime, zone: TimeZoneInfo): DateTime {
    return new DateTime(new Date(time.getTime() + zone.#offsetAt(time.getTime())), 'Unspecified');
  }

  static convertTimeToUtc(time: DateTime, zone = TimeZoneInfo.local): DateTime {
    const offset = zone.#offsetOnClock(time.getTime());
    if (offset === undefined) throw new ArgumentException(`The clocks of ${zone.id} skip that time.`, 'dateTime');
    return new DateTime(new Date(time.getTime() - offset), 'Utc');
  }

  static convertTime(time: DateTime, first: TimeZoneInfo, second?: TimeZoneInfo): DateTime {
    return TimeZoneInfo.convertTimeFromUtc(second ? TimeZoneInfo.convertTimeToUtc(time, first) : time, second ?? first);
  }

  static convertTimeBySystemTimeZoneId(time: DateTime, first: string, second?: string): DateTime {
    return TimeZoneInfo.convertTime(time, new TimeZoneInfo(first), second ? new TimeZoneInfo(second) : undefined);
  }

  readonly id: string;
  readonly #format: Intl.DateTimeFormat;

  private constructor(id: string) {
    this.id = id;
    try {
      const timeZone = ZONES.get(id.toLowerCase()) ?? id;
      this.#format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      throw new TimeZoneNotFoundException(`No time zone is known as "${id}". Use IANA's name, such as Europe/Oslo.`);
    }
  }

  getUtcOffset(time: DateTime): TimeSpan {
    const onClock = time.kind === 'Unspecified' ? this.#offsetOnClock(time.getTime()) : undefined;
    return spanOf(onClock ?? this.#offsetAt(time.getTime()));
  }

  #offsetAt(instant: number): number {
    const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(this.#format.format(instant)) ?? [];
    return Number(`${sign}${Number(hours) * 60 + Number(minutes)}`) * 60_000;
  }

  /** Of a time that the clocks show twice, the standard one. */
  #offsetOnClock(clock: number): number | undefined {
    const near = [this.#offsetAt(clock - DAY), this.#offsetAt(clock + DAY)].sort((a, b) => a - b);
    return near.find((offset) => this.#offsetAt(clock - offset) === offset);
  }
}
