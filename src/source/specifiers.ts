/** How a file asks for the macro. Entries test for that before they load the compiler, so this imports nothing. */
export const MACRO_SOURCES: readonly string[] = ['partial-enum/macro', 'partial-enum/macro.js'];

/** A cheap test, on a file's text, that errs towards yes. */
export const IMPORTS_MACRO = /['"`]partial-enum\/macro(?:\.js)?['"`]/;
