import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

/** The bundler's advice on its own speed would bury the output of `npm ci` on a slow machine. */
const checks = { bundlerTimings: false };
/** The notices of the bundled packages ship beside them. */
const license = { fileName: 'licenses.md' };

export default defineConfig({
  main: {
    // fflate's Node entry declares a `require` that clashes with electron-vite's. Only its pure functions are used.
    resolve: { alias: { fflate: 'fflate/browser' } },
    build: {
      // The command line and the importable package run under plain Node too.
      target: 'node20',
      // Bundled, the workers start faster and need no node_modules beside them in a packaged app.
      externalizeDeps: false,
      license,
      rolldownOptions: {
        checks,
        input: {
          cli: 'src/main/hosts/cli.ts',
          electron: 'src/main/hosts/electron.ts',
          package: 'src/main/package.ts',
          worker: 'src/main/jobs/worker.ts',
        },
        preserveEntrySignatures: 'allow-extension',
        // Flat, because src/main/paths.ts finds its neighbours from whichever chunk it lands in.
        output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  },
  renderer: {
    plugins: [svelte({ configFile: false })],
    // Nothing is inlined as a data: address, which the content security policy would block for fonts.
    build: { minify: true, license, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000, rolldownOptions: { checks } },
  },
});
