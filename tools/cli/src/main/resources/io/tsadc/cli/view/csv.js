// Saves what a chart shows.

// A spreadsheet that splits at semicolons ignores quotes, so a formula could also start after a separator.
const FORMULA = /(^|[;,])(?=[\s"]*[=+@\-＝＋＠－])/g;
const ROWS_A_PART = 10000;

const heading = text => `"${text.replace(/[\p{Cc}\p{Cf}]/gu, ' ').replace(FORMULA, "$1'").replaceAll('"', '""')}"`;

/** Each column has a title and values. Only titles may hold text from a message. */
export function download(name, columns) {
  const headings = columns.map(column => heading(column.title)).join(',');
  // Without a byte-order mark, a spreadsheet reads anything beyond ASCII in the computer's code page.
  const parts = [/[^ -~]/.test(headings) ? '\ufeff' : '', headings, '\n'];
  const rows = columns[0].values.length;
  for (let first = 0; first < rows; first += ROWS_A_PART) {
    const lines = Array.from({ length: Math.min(ROWS_A_PART, rows - first) },
      (_, i) => columns.map(column => column.values[first + i]).join(',') + '\n');
    parts.push(lines.join(''));
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(parts, { type: 'text/csv' }));
  link.download = [...name.replace(/[^\p{L}\p{M}\p{Nd}_]+/gu, '-')].slice(-80).join('') + '.csv';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
