const shared = {
  transform: {
    // Tests are only transpiled: __tests__/types is where types are tested.
    '\\.[jt]s$': [
      'ts-jest',
      {
        tsconfig: {
          module: 'commonjs',
          moduleResolution: 'bundler',
          rootDir: '.',
          allowJs: true,
          declaration: false,
        },
      },
    ],
  },
  // These come only as ESM.
  transformIgnorePatterns: [
    '/node_modules/(?!three/|arktype/|arkregex/|@ark/|node-fetch/|fetch-blob/|data-uri-to-buffer/|formdata-polyfill/)',
    '<rootDir>/dist/',
  ],
  // Sources import each other by the names that they have once compiled.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
}

export default {
  testTimeout: 30_000,
  // Jest would leave a core free, which on two cores means one worker.
  maxWorkers: '100%',
  // The tests that run the compiler grow a worker to 1 GB, which Node takes longer to free at its exit
  // than jest's 500 ms. A worker that a timer or a socket keeps alive is still reported.
  workerGracefulExitTimeout: 5000,
  testSequencer: './__tests__/support/sequencer.js',
  projects: [
    {
      ...shared,
      displayName: 'node',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['/__tests__/browser/'],
    },
    { ...shared, displayName: 'browser', testMatch: ['**/__tests__/browser/*.test.ts'] },
  ],
}
