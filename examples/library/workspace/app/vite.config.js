import { defineConfig } from 'vite';
import macros from 'vite-plugin-babel-macros';

export default defineConfig({ plugins: [macros()] });
