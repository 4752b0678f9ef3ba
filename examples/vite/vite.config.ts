import react from '@vitejs/plugin-react';
import partialEnum from 'partial-enum/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [partialEnum(), react()] });
