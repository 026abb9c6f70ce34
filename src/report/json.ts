/** The text of every JSON output. It is indented, as fio's is, so that it can be read and compared by line. */
export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
