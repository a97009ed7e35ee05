export * from './dense';
export * from './rotation';
export * from './span';
export * from './upsample';
export * from './vectors';
export * from './joint/spins';
