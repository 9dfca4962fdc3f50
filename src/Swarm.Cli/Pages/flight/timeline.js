// What happened in a run, and why.

const MAX_EVENT_ROWS = 1000;
const TONE_MARKS = { bad: [DANGER, 'x'], warn: ['#b87900', 'diamond'], good: ['#0a7353', 'circle'] };

function wrapped(text) {
  return text.replace(/(.{60,}?) /g, '$1\n').split('\n').map(plain).join('<br>');
}

function timelineView(kinds) {
  const lanes = kinds.map((kind, lane) => {
    const events = data.events.filter(event => event.kind === kind);
    const [colour, symbol] = TONE_MARKS[EVENT_TONES[kind]] ?? [SOFT, 'line-ns-open'];
    return {
      x: events.map(event => orbits(event.time)), y: events.map(() => lane), name: kind, showlegend: false,
      mode: 'markers',
      marker: { color: colour, symbol, size: 10, line: { width: isRoutine({ kind }) ? 1.5 : 0 } },
      text: events.map(event => wrapped(`${event.actor ?? 'Swarm'}: ${event.reason}`)), hovertemplate: '%{text}',
    };
  });
  const { times, width, delivered, lost } = data.messages;
  const rate = (name, counts, colour) => ({
    x: times.map(orbits), y: counts.map(count => 60 * count / width), ...onPanel(1), name, mode: 'lines',
    line: { color: colour, width: 1, shape: 'hv' }, fill: 'tozeroy', fillcolor: translucent(colour, 0.25),
    hovertemplate: '%{y:.1f} a minute',
  });

  const layout = panels(['', 'Messages (1/min)'], 1, TIME);
  Object.assign(layout.yaxis, {
    tickvals: kinds.map((_, lane) => lane), ticktext: kinds, range: [kinds.length - 0.5, -0.5], zeroline: false,
    fixedrange: true,
  });
  const traffic = [rate('Messages delivered', delivered, '#7b8896'), rate('Messages lost', lost, DANGER)];
  return { traces: [...lanes, ...traffic], layout };
}

function eventTable(events) {
  const byName = new Map(fleet.map(craft => [craft.name, craft]));
  return el('div', table([
    ['Time (orbits)', event => fixed(orbits(event.time)), 'number'],
    ['Time (s)', event => fixed(event.time, 1), 'number'],
    ['Event', event => tag(event.kind, EVENT_TONES[event.kind])],
    ['Who', event => (byName.has(event.actor) ? nameTag(byName.get(event.actor)) : event.actor ?? 'swarm')],
    ['Why', event => event.reason, 'prose'],
  ], events.slice(0, MAX_EVENT_ROWS)),
  (events.length > MAX_EVENT_ROWS || data.eventsOmitted) && el('p.warning', 'events.jsonl has the rest.'));
}

function timelineSection() {
  const kinds = [...new Set(data.events.map(event => event.kind))]
    .sort((a, b) => isRoutine({ kind: a }) - isRoutine({ kind: b }));
  const notable = data.events.filter(event => !isRoutine(event));
  const list = el('div', eventTable(notable));
  const choices = [notable, data.events, ...kinds.map(kind => data.events.filter(event => event.kind === kind))];
  section('Timeline', 'Decisions, faults and traffic. The swarm starts to navigate and plan before time 0.',
    figure('Events and messages', Math.max(360, 56 * kinds.length + 80), () => timelineView(kinds)),
    card('Events and their reasons', list, chooser('Events shown', ['Decisions and faults', 'All events', ...kinds],
      index => list.replaceChildren(eventTable(choices[index])))));
}
