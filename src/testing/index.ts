export { openSite, TestSite } from './test-site.ts';
export { Visitor } from './visitor.ts';
