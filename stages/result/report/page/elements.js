// Numbers and building blocks. Strings only ever become text nodes or attribute values.

const count = n => n.toLocaleString('en-US');
const compact = n => n.toLocaleString('en-US', {notation: 'compact'});
const counted = (n, one, many = one + 's') => `${count(n)} ${n === 1 ? one : many}`;
const percent = share => `${(100 * share).toFixed(1)}%`;
const idRange = ids => ids ? [...new Set([ids[0], ids[1] - 1])].map(count).join(' – ') : '';
const sum = numbers => numbers.reduce((a, b) => a + b, 0);
const tone = name => `--tone: var(--${name});`;

function bytes(n) {
  const power = n < 1024 ? 0 : Math.min(Math.floor(Math.log2(n) / 10), 5);
  return power === 0 ? `${n} B` : `${(n / 1024 ** power).toFixed(1)} ${' KMGTP'[power]}iB`;
}

function duration(seconds) {
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter(Boolean));
  return node;
}

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const soft = text => html('span', {class: 'soft'}, text);

const section = (id, width, title, lead, ...body) =>
  html('section', {id, class: width}, html('h2', {}, title), html('p', {}, lead), ...body);

// An IRI as [namespace, local name]; any other term has no namespace.
function splitTerm(term) {
  const parts = /^<(?!<)(.*[/#:])([^/#:]+?)>?$/s.exec(term);
  return parts ? parts.slice(1) : ['', term];
}

function termNode(term) {
  const [namespace, name] = splitTerm(term);
  return html('span', {class: 'term', title: term}, soft(namespace), name);
}

const meter = (text, share, colour) =>
  html('span', {class: 'meter', style: `${tone(colour)} --share: ${100 * (share || 0)}%`}, text);

// A column is {title, cell(row), class}.
const table = (rows, columns) => html('div', {class: 'scroll'}, html('table', {},
  html('tr', {}, columns.map(column => html('th', {class: column.class ?? ''}, column.title))),
  rows.map(row => html('tr', {},
    columns.map(column => html('td', {class: column.class ?? ''}, column.cell(row)))))));

// A column of figures, each underlined by its share of the largest.
function meterColumn(title, rows, key, format, colour) {
  const largest = Math.max(...rows.map(row => row[key]));
  return {title, cell: row => meter(format(row[key]), row[key] / largest, colour)};
}

// Calls draw(width) whenever the width changes, so that labels keep their size.
function chart(label, height, draw) {
  const node = svg('svg', {height, role: 'img', 'aria-label': label});
  const frame = html('div', {}, node);
  new ResizeObserver(() => node.replaceChildren(...draw(frame.clientWidth).flat(2))).observe(frame);
  return frame;
}
