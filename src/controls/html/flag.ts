import { prop } from '../../runtime/index.ts';

/** A property such as `checked`, which markup turns on with any value but "false". */
export const FLAG = { ...prop.boolean(false), parse: (text: string) => text.toLowerCase() !== 'false' };
