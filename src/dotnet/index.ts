// What ported code gets from `import … from 'postback/dotnet'`. Everything here is a promise to keep.

export * from './data/index.ts';
export * from './language/index.ts';
export { notPorted, notPortedClass, type Unported } from './not-ported.ts';
export * from './system/index.ts';
export { type char, type double, type long, Ref } from './types.ts';
export * from './web/index.ts';
