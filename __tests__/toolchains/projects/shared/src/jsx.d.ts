declare namespace JSX {
  interface IntrinsicElements {
    b: object;
  }
}
