/** The same type as the macro's. Declared here so that this library's declarations import nothing. */
export type Result<T, E> = { tag: 'Ok'; value: T } | { tag: 'Err'; value: E };
