/** A cheap test, on a file's text, for whether it may import the macro. Other files are left to SWC alone. */
export const IMPORTS_MACRO = /['"`]partial-enum\/macro(?:\.js)?['"`]/;
