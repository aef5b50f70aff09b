import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { precompress, serviceWorker } from './build-plugins.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const server = `http://127.0.0.1:${process.env.PORT ?? 3000}`;

export default defineConfig({
  root: here('.'),
  cacheDir: here('../../.cache/vite'),
  plugins: [react(), serviceWorker(), precompress()],
  resolve: { tsconfigPaths: true },
  // Nothing is inlined, because the content security policy allows no data: fonts.
  build: { outDir: here('../../dist/web'), emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 800 },
  server: {
    host: '127.0.0.1',
    proxy: {
      '/api': server,
      '/health': server,
      '^/(events|gatherings/(feed|my-feed|public-landing|download-calendar))': server,
    },
  },
});
