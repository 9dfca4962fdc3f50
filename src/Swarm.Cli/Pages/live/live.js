// The live page asks for news a few times a second. The run never waits for it.

const token = new URLSearchParams(location.search).get('token');
const POLL_MS = 250, MAX_FEED_ROWS = 200;
const seen = { frames: 0, events: 0 };
const events = [];

async function request(path, body) {
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET', body: body && JSON.stringify(body),
    headers: { 'Authorization': `Bearer ${token}`, 'Content-Type': 'application/json' },
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), { refused: true });
  return answer;
}

const command = body => request('/control', body).catch(error => tell(error.message, true));
const speeds = [...new Set([1, 10, 30, 100, 300, 1000, 3000, data.speed ?? Infinity, Infinity])].sort((a, b) => a - b);
const pause = el('button.primary', { onclick: () => command({ action: state.paused ? 'resume' : 'pause' }) }, 'Pause');
const step = el('button', { onclick: () => command({ action: 'step', seconds: 60 }) }, 'Step 1 min');
const speed = chooser('Speed', speeds.map(x => (x < Infinity ? `${x} × real time` : 'As fast as it goes')),
  index => command({ action: 'speed', speed: speeds[index] < Infinity ? speeds[index] : null }),
  speeds.indexOf(data.speed ?? Infinity));
const progress = el('progress', { max: data.duration, value: 0, ariaLabel: 'Progress' });
const clock = el('span.clock');
const facts = el('dl.facts');
const outcome = el('div');

const victim = chooser('Spacecraft', fleet.map(craft => craft.name), choose, chosen);
const kind = chooser('Kind of fault', data.faultKinds, () => {});
const duration = el('input', { placeholder: 'for good, or 20 min', ariaLabel: 'How long' });
const reply = el('output');
const faultForm = el('form.row.fault-form', { onsubmit: inject },
  victim, kind, duration, el('button.danger', 'Fail it'), reply);

const statusCells = fleet.map(() => el('span')), linkCells = fleet.map(() => el('span'));
const healthTable = table([
  ['Spacecraft', craft => nameTag(fleet[craft])],
  ['Health', craft => statusCells[craft]],
  ['Messages to it, lately', craft => linkCells[craft], 'number'],
], [...fleet.keys()], (line, craft) => Object.assign(line, { className: 'choice', onclick: () => choose(craft) }));

const feed = el('div');
const feedFilter = chooser('Events shown', ['Decisions and faults', 'All events'], showFeed);

function choose(craft) {
  chosen = victim.selectedIndex = craft;
  const lines = healthTable.querySelectorAll('tbody tr');
  lines.forEach((line, i) => { line.ariaSelected = String(i === craft); });
  if (state) lines[craft].scrollIntoView({ block: 'nearest' });
  if (state) drawFigures();
}

function tell(text, refused = false) {
  Object.assign(reply, { textContent: text, className: refused ? 'refused' : '' });
}

async function inject(submission) {
  submission.preventDefault();
  try {
    const fault = await request('/inject', {
      kind: data.faultKinds[kind.selectedIndex], spacecraft: [fleet[chosen].name],
      for: duration.value.trim() || undefined,
    });
    tell(`${fault.kind} strikes ${fault.spacecraft[0]} at ${fault.time_s} s.`);
  } catch (error) {
    tell(error.message, true);
  }
}

function showFeed() {
  const shown = events.filter(event => feedFilter.selectedIndex === 1 || !isRoutine(event));
  const scrolled = feed.firstChild?.scrollTop ?? 0;
  feed.replaceChildren(table([
    ['Orbits', event => fixed(orbits(event.time)), 'number'],
    ['Event', event => tag(event.kind, EVENT_TONES[event.kind])],
    ['Who', event => event.actor ?? 'swarm'],
    ['Why', event => event.reason, 'prose'],
  ], shown.slice(-MAX_FEED_ROWS).reverse()));
  feed.firstChild.scrollTop = scrolled;
}

function showHealth() {
  state.health.forEach(({ faults, sent, lost }, craft) => {
    statusCells[craft].replaceChildren(
      ...(faults.length ? faults.map(fault => tag(fault, 'bad')) : [tag('healthy', 'good')]),
      ' ', fleet[craft].name === state.planner ? tag('planner') : '');
    const share = lost / sent, tone = share > 0.6 ? 'bad' : share > 0.2 ? 'warn' : 'good';
    linkCells[craft].replaceChildren(sent ? tag(`${fixed(100 * (1 - share), 0)} % arrive`, tone) : tag('none sent'));
  });
}

function marginText(margin) {
  if (!Number.isFinite(margin)) return '–, no burn checked at present';
  return `${clearance(margin)} m, ${margin < 0 ? 'some arcs are inside ε + β' : 'over ε + β, for the burns to come'}`;
}

function show() {
  const { nearest, margin } = trail.at(-1) ?? {};
  const pair = nearest?.pair.map(craft => fleet[craft].name).join(' and ');
  const planner = state.planner === null ? 'no planner in charge' : `planner on ${state.planner}`;
  const failed = state.health.filter(craft => craft.faults.length > 0).length;
  pause.textContent = state.paused ? 'Resume' : 'Pause';
  progress.value = state.time;
  clock.textContent = trail.length === 0 ? 'Navigating and planning…'
    : `${fixed(orbits(state.time))} of ${fixed(orbits(data.duration))} orbits, ${fixed(state.time, 0)} s`;
  facts.replaceChildren(...[
    ['Safety margin', marginText(margin)],
    ['Nearest pair now', nearest ? `${fixed(nearest.distance, 1)} m, ${pair}` : '–'],
    ['Healthy', `${fleet.length - failed} of ${fleet.length}, ${planner}`],
    ['Replans', `${state.replans}`],
    ['Messages', `${state.sent.toLocaleString('en')}, ${state.lost.toLocaleString('en')} lost`],
  ].map(fact));
  showHealth();
  return drawFigures();
}

function end(notice) {
  outcome.replaceChildren(notice);
  main.querySelectorAll('.controls button, .controls select, .fault-form > *')
    .forEach(control => { control.disabled = true; });
  document.body.dataset.ended = 'true';
}

async function poll() {
  try {
    state = await request(`/state?frames=${seen.frames}&events=${seen.events}`);
  } catch (error) {
    return error.refused ? setTimeout(poll, 4 * POLL_MS)
      : end(el('p.warning', 'The run has ended. Its terminal tells the verdict, and where the report is.'));
  }
  Object.assign(seen, state.seen);
  state.frames.forEach(remember);
  events.push(...state.events);
  if (state.events.length > 0) showFeed();
  await show();
  document.body.dataset.ready = 'true';
  return state.verdict ? end(verdictCard(state.verdict)) : setTimeout(poll, POLL_MS);
}

const planes = [RN, RT].map(plane => figure(`${plane.name} plane`, 350, () => swarmView(plane)));
const health = card('Spacecraft: choose one and fail it', [faultForm, healthTable]);
const news = card('Events, newest first', feed, feedFilter);
health.classList.add('health');
news.classList.add('feed');
main.append(...heading(), outcome, el('div.stack.live',
  el('div.card', el('div.row.controls', pause, step, speed, progress, clock), facts),
  el('div.columns.wide-left', el('div.columns', planes), health),
  el('div.columns.wide-left', news, figure('Separation and certified margin', 284, marginView))));
choose(chosen);
showFeed();
poll().then(() => planes.forEach(view => view.querySelector('.plot').on?.('plotly_click', click => {
  if (click.points[0].customdata !== undefined) choose(click.points[0].customdata);
})));
