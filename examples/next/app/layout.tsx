import localFont from 'next/font/local';
import type { ReactNode } from 'react';

// `next/font` needs SWC, which a Babel config would switch off under webpack.
const inter = localFont({ src: '../node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2' });

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body className={inter.className}>{children}</body>
    </html>
  );
}
