import partialEnum from 'partial-enum/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [partialEnum()] });
