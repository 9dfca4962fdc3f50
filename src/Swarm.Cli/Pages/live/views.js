// The moving pictures of the live page. A frame holds rtn[axis][spacecraft].

const fleet = data.spacecraft;
dealColours(fleet);

const trail = [];
const history = [];
const reach = [1, 1, 1];
const MAX_HISTORY = 2000;
let chosen = Math.max(0, fleet.findIndex(craft => !craft.chief));
let state = null;

function remember(frame) {
  history.push({ time: frame.time, nearest: frame.nearest?.distance, margin: frame.margin });
  if (history.length > MAX_HISTORY) history.splice(0, Infinity, ...history.filter((_, i) => i % 2 === 0));
  if (!frame.rtn) return;
  trail.push(frame);
  while (trail.length > 2 && trail[0].time < frame.time - data.trail) trail.shift();

  // The view only ever widens, and in jumps, so that it does not breathe with the swarm.
  frame.rtn.forEach((values, i) => {
    const farthest = greatest(values.map(Math.abs));
    if (farthest > reach[i]) reach[i] = 1.25 * farthest;
  });
}

/** Frames come a minute apart; between them the spacecraft glide on at their last speed. */
function positionsNow() {
  const [before, last] = [trail.at(-2) ?? trail.at(-1), trail.at(-1)];
  const ahead = Math.min(1, Math.max(0, state.time - last.time) / (last.time - before.time || Infinity));
  return last.rtn.map((values, i) => values.map((value, craft) => value + ahead * (value - before.rtn[i][craft])));
}

function swarmView(plane) {
  const layout = { showlegend: false, uirevision: String(reach) };
  Object.assign(layout, planeLayout(plane, ...[plane.x, plane.y].map(i => ({ range: [-reach[i], reach[i]] }))));
  if (trail.length === 0) return { traces: [], layout };

  const now = positionsNow(), isLarge = fleet.length > 12;
  const trackOf = craft => now.map((values, i) => [...trail.map(frame => frame.rtn[i][craft]), values[craft]]);
  const line = (rtn, color, width) =>
    ({ ...placed(rtn, plane), mode: 'lines', line: { color, width }, hoverinfo: 'skip' });
  const tails = isLarge
    ? [line(joined(fleet.map((_, craft) => trackOf(craft).map(values => values.slice(-6)))), FAINT, 1),
      line(trackOf(chosen), fleet[chosen].colour, 2)]
    : fleet.map(({ colour }, craft) => line(trackOf(craft), translucent(colour, 0.55), craft === chosen ? 2.4 : 1.3));
  const isFailed = craft => state.health[craft].faults.length > 0;
  return {
    layout,
    traces: [...tails, {
      ...placed(now, plane), mode: 'markers+text', customdata: [...fleet.keys()], textposition: 'top center',
      text: fleet.map(({ name }, craft) => (!isLarge || craft === chosen || isFailed(craft) ? plain(name) : '')),
      hovertext: fleet.map(({ name }) => plain(name)), hoverinfo: 'text',
      marker: {
        color: fleet.map(craft => craft.colour), opacity: 1,
        size: fleet.map((_, craft) => (craft === chosen || isFailed(craft) ? 14 : isLarge ? 7 : 10)),
        symbol: fleet.map((_, craft) => (isFailed(craft) ? 'x' : 'circle')),
        line: { color: fleet.map((_, craft) => (isFailed(craft) ? DANGER : '#fff')), width: 1.5 },
      },
    }],
  };
}

function marginView() {
  const x = history.map(point => orbits(point.time)), span = [0, orbits(data.duration)];
  const layout = panels(['Nearest pair (m)', 'Margin (m)'], 1, 'Time (orbits)', { range: span });
  layout.yaxis.rangemode = layout.yaxis2.rangemode = 'tozero';
  return {
    layout: { ...layout, showlegend: false, uirevision: 'kept' },
    traces: [
      {
        x, y: history.map(point => point.nearest), name: 'Nearest pair', mode: 'lines',
        line: { color: INK, width: 1.6 },
      },
      limitLine('ε', span, data.separation, { mode: 'lines+text', text: [' ε', ''], textposition: 'top right' }),
      {
        x, y: history.map(point => point.margin), ...onPanel(1), name: 'Margin', mode: 'lines',
        line: { color: INK, width: 1.6, shape: 'hv' },
      },
    ],
  };
}
