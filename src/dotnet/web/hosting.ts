import { STATUS_CODES } from 'node:http';
import path from 'node:path';
import { HostingEnvironment, type HttpResponse, type Site } from '../../runtime/index.ts';
import { ArgumentException } from '../system/index.ts';

export const HttpRuntime = {
  get cache(): Site['cache'] {
    return HostingEnvironment.site.cache;
  },

  /** The site's folder on disk, with a separator at its end. */
  get appDomainAppPath(): string {
    return path.join(HostingEnvironment.site.root, path.sep);
  },

  get appDomainAppVirtualPath(): string {
    return HostingEnvironment.site.basePath || '/';
  },
};

const slashed = (virtualPath: string) => String(virtualPath).replaceAll('\\', '/');
const isAppRelative = (virtualPath: string): boolean => /^~(?:$|[/\\])/.test(virtualPath);
const isAbsolute = (virtualPath: string): boolean => /^[/\\]/.test(virtualPath);

function toAbsolute(virtualPath: string): string {
  if (!isAbsolute(virtualPath) && !isAppRelative(virtualPath))
    throw new ArgumentException(`"${virtualPath}" has to start with / or ~/.`);
  const [file = '', query = ''] = slashed(virtualPath).split(/(\?.*)/s);
  return path.posix.normalize(file.replace(/^~\/?/, () => `${HostingEnvironment.site.basePath}/`)) + query;
}

function toAppRelative(virtualPath: string): string {
  const [absolute, { basePath }] = [toAbsolute(virtualPath), HostingEnvironment.site];
  const isInside = `${absolute}/`.toLowerCase().startsWith(`${basePath.toLowerCase()}/`);
  return isInside ? `~${absolute.slice(basePath.length) || '/'}` : absolute;
}

export const VirtualPathUtility = {
  isAbsolute,
  isAppRelative,
  toAbsolute,
  toAppRelative,
  getFileName: (virtualPath: string): string => path.posix.basename(slashed(virtualPath)),
  getExtension: (virtualPath: string): string => path.posix.extname(slashed(virtualPath)),
  getDirectory: (virtualPath: string): string => slashed(virtualPath).replace(/[^/]*\/?$/, ''),
  appendTrailingSlash: (virtualPath: string): string => virtualPath?.replace(/(?<=[^/])$/, '/'),
  removeTrailingSlash: (virtualPath: string): string => virtualPath?.replace(/(?<=.)\/$/, ''),
  combine(basePath: string, relativePath: string): string {
    if (isAbsolute(relativePath) || isAppRelative(relativePath)) return slashed(relativePath);
    const whole = toAbsolute(toAbsolute(basePath).replace(/[^/]*$/, '') + relativePath);
    return isAppRelative(basePath) ? toAppRelative(whole) : whole;
  },
};

export const statusWordsOf = ({ statusCode }: HttpResponse): string => STATUS_CODES[statusCode] ?? '';
