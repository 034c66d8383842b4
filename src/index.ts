export * from './api.ts';
export type { HostUser, PostbackOptions } from './server/options.ts';
export { postback as default } from './server/plugin.ts';
