// Where the swarm goes, and where it would drift.

const pointOf = (track, index) => track.map(values => [values.at(index)]);

const pathSpans = [0, 1, 2].map(i => fleet.flatMap(craft => craft.path[i])).map(all => [least(all), greatest(all)]);
const leeway = 0.2 * Math.max(...pathSpans.map(([low, high]) => high - low));

/** An arc for one orbit, or until it leaves the swarm: it may run for kilometres, and shrink the rest to a dot. */
function firstOrbit({ offset, rtn }) {
  const isOutside = k => pathSpans.some(([low, high], i) => rtn[i][k] < low - leeway || rtn[i][k] > high + leeway);
  const count = rtn[0].findIndex((_, k) => data.times[offset + k] > data.times[offset] + data.period || isOutside(k));
  return rtn.map(values => (count < 0 ? values : values.slice(0, count + 1)));
}

function trajectoryTraces(plane, withDrift) {
  const size = plane ? 1 : 0.55, weight = plane ? 1 : 2.2;
  const hover = plane ? '%{x:.1f}, %{y:.1f} m' : 'R %{z:.1f}, T %{x:.1f}, N %{y:.1f} m';
  const traces = outOfFocus().length === 0 ? [] : [background({
    ...placed(joined(outOfFocus().map(craft => craft.path)), plane), showlegend: !plane,
    line: { color: FAINT, width: 0.5 * weight },
  }), background({
    ...placed(joined(outOfFocus().map(craft => pointOf(craft.path, -1))), plane), showlegend: false, mode: 'markers',
    marker: { color: SOFT, size: 4 * size },
  })];
  for (const craft of withDrift ? inFocus().filter(craft => !craft.chief && craft.arcs.length > 0) : []) {
    traces.push({
      ...placed(joined(craft.arcs.map(firstOrbit)), plane), mode: 'lines', showlegend: false,
      line: { color: craft.colour, width: 0.7 * weight }, opacity: 0.45, hoverinfo: 'skip',
    });
  }
  for (const craft of inFocus()) {
    const end = (index, symbol) => ({
      ...placed(pointOf(craft.path, index), plane), ...legendOf(craft, !plane && craft.chief && index < 0),
      mode: 'markers',
      marker: { color: craft.colour, size: 9 * size, symbol, line: { width: 1.5, color: craft.colour } },
      hovertemplate: `${index < 0 ? 'End' : 'Start'}: ${hover}`,
    });
    traces.push({
      ...placed(craft.path, plane), ...legendOf(craft, !plane && !craft.chief), mode: 'lines',
      line: { color: craft.colour, width: 1.7 * weight }, customdata: pathTimes,
      hovertemplate: `${hover}<br>at %{customdata:.2f} orbits`,
    }, end(0, 'circle-open'), end(-1, 'circle'));
  }
  return traces;
}

function trajectorySection() {
  let withDrift = true;
  const toggle = chooser('Free drift', ['With free drift', 'Without free drift'], index => {
    withDrift = index === 0;
    [space, ...planes].forEach(view => view.draw?.());
  });
  const space = hasWebGl()
    ? figure('In three dimensions', 572, () => {
      const traces = trajectoryTraces(null, withDrift);
      return { traces, layout: sceneLayout(['z', 'x', 'y'].map(name => traces.flatMap(trace => trace[name]))) };
    }, toggle)
    : card('In three dimensions', el('p', 'This view needs WebGL, which is off in this browser.'), toggle);
  const planes = [RN, RT].map(plane => figure(`${plane.name} plane`, 260,
    () => ({ traces: trajectoryTraces(plane, withDrift), layout: planeLayout(plane) })));

  const origin = fleet.find(craft => craft.chief)?.name ?? 'the virtual reference';
  section('Trajectories',
    `Motion about ${origin}, from the open circle to the full one. Each thin line is the start of the free ` +
    `drift that would follow a loss of control.${data.arcsOmitted ? ' Only the closest arcs are drawn.' : ''}`,
    el('div.columns.wide-left', space, el('div.stack', planes)));
}
