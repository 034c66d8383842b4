import type { HttpRequest } from '../../runtime/index.ts';
import type { double } from '../types.ts';

/** The first that matches. As in .NET 4, Edge and today's Opera are Chrome. */
const BROWSERS = [
  ['IE', /MSIE (\d+)\.(\d+)/],
  ['InternetExplorer', /Trident\/.*rv:(\d+)\.(\d+)/],
  ['Firefox', /Firefox\/(\d+)\.(\d+)/],
  ['Chrome', /Chrome\/(\d+)\.(\d+)/],
  ['Safari', /Version\/(\d+)\.(\d+).*Safari/],
] as const;

/** What a request's User-Agent says. */
export class HttpBrowserCapabilities {
  readonly browser: string;
  readonly version: string;
  readonly majorVersion: number;
  readonly minorVersion: double;
  readonly type: string;
  readonly platform: string;
  readonly isMobileDevice: boolean;
  readonly crawler: boolean;

  constructor({ userAgent }: HttpRequest) {
    const agent = (userAgent ?? '').slice(0, 512);
    const [name = 'Unknown', pattern] = BROWSERS.find(([, each]) => each.test(agent)) ?? [];
    const [, major = '0', minor = '0'] = pattern?.exec(agent) ?? [];
    this.browser = name;
    this.version = `${major}.${minor}`;
    this.majorVersion = Number(major);
    this.minorVersion = Number(`0.${minor}`);
    this.type = pattern ? name + major : name;
    this.platform = /Windows NT/.test(agent) ? 'WinNT' : /X11/.test(agent) ? 'UNIX' : 'Unknown';
    this.isMobileDevice = /Mobile|Android|iPhone|iPad/.test(agent);
    this.crawler = /bot\b|crawler|spider|slurp/i.test(agent);
  }
}
