// The parts of every page. Users' text only ever becomes text nodes.

const data = JSON.parse(document.getElementById('data').textContent, (key, value) =>
  value?.float32 === undefined
    ? value
    : Array.from(new Float32Array(Uint8Array.from(atob(value.float32), c => c.charCodeAt(0)).buffer)));
const main = document.querySelector('main');

/** Makes an element from 'tag.class.class', optional properties, and children. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) Object.assign(element, children.shift());
  element.append(...children.flat(2).filter(child => child !== null && child !== undefined && child !== false));
  return element;
}

/** A number with so many decimals and a true minus sign, or a dash where there is none. */
function fixed(value, decimals = 2) {
  return Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '').replace('-', '−') : '–';
}

/** Rounded down, so that a separation just under the limit never reads as the limit. */
const clearance = metres => fixed(Math.floor(100 * metres) / 100);

const least = values => values.reduce((a, b) => (b < a ? b : a), Infinity);
const greatest = values => values.reduce((a, b) => (b > a ? b : a), -Infinity);
const plural = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const orbits = seconds => seconds / data.period;

function heading() {
  return [el('h1', data.title, el('small', data.kind)), el('p.lead', data.subtitle)];
}

/** A fact that starts with a figure shows it large, and the rest beneath. */
function fact([label, value]) {
  const [, figure, detail] = /^([-−]?\d.{0,21}?|–)(?:, (.*))?$/s.exec(value) ?? [];
  return figure === undefined
    ? el(value.length > 60 ? 'div.sentence' : 'div', el('dt', label), el('dd', value))
    : el('div', el('dt', label), el('dd', el('strong', figure), detail));
}

function verdictCard(verdict) {
  return el(`div.card.verdict.${verdict.positive ? 'positive' : 'negative'}`,
    el('div.headline', verdict.headline),
    verdict.facts.length > 0 && el('dl.facts', verdict.facts.map(fact)));
}

function card(title, body, ...controls) {
  return el('div.card', el('header', el('h3', title), controls), body);
}

const navigation = el('nav');

/** Adds a section to the page, and a link to it. */
function section(title, lead, ...content) {
  const id = title.toLowerCase().replace(/\W+/g, '-');
  navigation.append(el('a', { href: `#${id}` }, title));
  main.append(el('section', { id }, el('h2', title), el('p.lead', lead), el('div.stack', content)));
}

/** Columns are [heading, row => content, class]. */
function table(columns, rows, decorate = () => {}) {
  const cell = (tag, style, content) => el(style ? `${tag}.${style}` : tag, [content]);
  return el('div.scroll', el('table',
    el('thead', el('tr', columns.map(([title, , style]) => cell('th', style, title)))),
    el('tbody', rows.map((row, index) => {
      const line = el('tr', columns.map(([, content, style]) => cell('td', style, content(row))));
      decorate(line, row, index);
      return line;
    }))));
}

/** A drop-down list that tells the index chosen. */
function chooser(label, names, onChoice, chosen = 0) {
  const select = el('select', { ariaLabel: label }, names.map(name => el('option', name)));
  select.selectedIndex = chosen;
  select.onchange = () => onChoice(select.selectedIndex);
  return select;
}

const tag = (text, tone) => el(tone ? `span.tag.${tone}` : 'span.tag', text);

function nameTag({ name, colour }) {
  const dot = el('span.dot');
  dot.style.background = colour;
  return el('span', dot, name);
}

const EVENT_TONES = {
  'fault': 'bad', 'no-plan': 'bad', 'escape': 'bad', 'no-quorum': 'warn', 'missed-burn': 'warn', 'hold': 'warn',
  'replan': 'warn', 'takeover': 'warn', 'restart': 'warn', 'plan': 'good', 'fault-end': 'good',
};

/** Go-aheads and burns are the routine of a run, and would bury the rest. */
const isRoutine = event => event.kind === 'go-ahead' || event.kind === 'burn';

async function finishReport() {
  main.append(el('footer',
    `Made by swarm ${data.version}. Drag to zoom, double-click to zoom out. Plots by plotly.js (MIT licence).`));
  await drawFigures();
  document.body.dataset.ready = 'true';
}
