/** What a file is, for programs and for people. The first line names its format. */
export interface Finding {
  readonly json: { readonly format: string; readonly songs?: readonly object[] } & Record<string, unknown>;
  readonly lines: readonly string[];
}
