// What `import ... from 'slfrank-studio'` gives.
export * from '../formats/index.ts';
export * from '../phantom/index.ts';
export * from '../protocol/index.ts';
export * from '../solver/index.ts';
