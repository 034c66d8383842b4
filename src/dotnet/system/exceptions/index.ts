export { caught } from './caught.ts';
export * from './common.ts';
export { Exception } from './exception.ts';
