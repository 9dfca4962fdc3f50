// How near the free drifts come: pair by pair, and against the time at which control is lost.

const PLANE_NAMES = { '3d': 'in three dimensions', 'rn': 'in the RN plane', 'rt': 'in the RT plane' };

/** One arc as seen from another, from the moment that both drift. */
function relativeTrack(seen, from) {
  const offset = Math.max(seen.offset, from.offset);
  const count = Math.min(...[seen, from].map(arc => arc.offset + arc.rtn[0].length)) - offset;
  const at = (arc, i, k) => arc.rtn[i][k + offset - arc.offset];
  const rtn = [0, 1, 2].map(i => Array.from({ length: count }, (_, k) => at(seen, i, k) - at(from, i, k)));
  return { offset, rtn };
}

/** The drifts of a pair when both lose control at once, for each instant at which either starts an arc. */
function jointDrifts(seen, from) {
  const current = (craft, order) => craft.arcs.findLast(arc => arc.order <= order);
  return [...new Set([...seen.arcs, ...from.arcs].map(arc => arc.order))]
    .map(order => [current(seen, order), current(from, order)])
    .filter(arcs => arcs.every(Boolean))
    .map(([a, b]) => relativeTrack(a, b).rtn);
}

function pairView(pair, plane, closeUp) {
  // The view rides on the chief if it is one of the two, as the eye expects.
  const ends = [[fleet[pair.first], pair.firstArc], [fleet[pair.second], pair.secondArc]];
  const [[seen, seenArc], [from, fromArc]] = ends[0][0].chief ? ends.reverse() : ends;
  const worst = relativeTrack(seen.arcs[seenArc], from.arcs[fromArc]);
  const nearest = pointOf(worst.rtn, pair.sample - worst.offset);
  const flown = seen.path.map((values, i) => values.map((value, k) => value - from.path[i][k]));
  const applies = data.plane === '3d' || data.plane === plane.name.toLowerCase();
  const line = (name, rtn, style) =>
    ({ ...placed(rtn, plane), name, mode: 'lines', line: style, hovertemplate: '%{x:.1f}, %{y:.1f} m' });

  const traces = [
    line('Other drifts', joined(jointDrifts(seen, from)), { color: translucent(seen.colour, 0.3), width: 0.8 }),
    line(data.kind === 'run' ? 'Flown' : 'Planned', flown, { color: SOFT, width: 1, dash: 'dot' }),
    line('Worst drift', worst.rtn, { color: seen.colour, width: 2 }),
    {
      ...circle(data.separation), name: 'ε', mode: 'lines', fill: applies ? 'toself' : 'none',
      fillcolor: translucent(DANGER, 0.14), line: { color: DANGER, width: applies ? 1.5 : 0.7 }, hoverinfo: 'skip',
    },
  ];
  if (applies && pair.required > data.separation) {
    traces.push({
      ...circle(pair.required), name: 'ε + β', mode: 'lines', hoverinfo: 'skip',
      line: { color: DANGER, width: 1.2, dash: 'dash' },
    });
  }
  traces.push(
    { x: [0], y: [0], ...legendOf(from, false), mode: 'markers', marker: { color: from.colour, size: 6 } },
    {
      ...placed(nearest, plane), ...legendOf(seen, false), mode: 'markers',
      marker: { color: seen.colour, size: 11, symbol: 'diamond', line: { color: '#fff', width: 1.5 } },
      hovertemplate: `Closest: ${clearance(pair.separation)} m at ${fixed(orbits(pair.time))} orbits`,
    });

  // In a plane that does not count, the closest approach may lie far from the circle.
  const reach = 2.2 * Math.max(pair.separation, pair.required ?? 0, data.separation);
  const around = i => {
    const shown = applies ? [0] : [0, nearest[i][0], ...flown[i]];
    return closeUp ? { range: [least(shown) - reach, greatest(shown) + reach] } : {};
  };
  const layout = planeLayout(plane, around(plane.x), around(plane.y));
  layout.xaxis.title.text = `${AXES[plane.x]}, ${plain(seen.name)} from ${plain(from.name)} (m)`;
  return { traces, layout };
}

function lossOfControl(craft, time) {
  return craft.burnCount === 0 ? 'never burns' : time === null ? 'before any burn' : fixed(orbits(time));
}

function approachSection() {
  let pair = data.pairs[0], closeUp = true;
  const redraw = () => views.forEach(view => view.draw());
  const views = [RN, RT].map(plane =>
    figure(`Closest approach, ${plane.name} plane`, 440, () => pairView(pair, plane, closeUp)));
  const list = table([
    ['Pair', p => [nameTag(fleet[p.first]), ' and\u2002', nameTag(fleet[p.second])]],
    ['Closest (m)', p => tag(clearance(p.separation), toneOf(p)), 'number'],
    ['ε + β (m)', p => fixed(p.required), 'number'],
    ['First loses control (orbits)', p => lossOfControl(fleet[p.first], p.firstFailure), 'number'],
    ['Second loses control (orbits)', p => lossOfControl(fleet[p.second], p.secondFailure), 'number'],
    ['Closest at (orbits)', p => fixed(orbits(p.time)), 'number'],
  ], data.pairs, (line, p) => Object.assign(line, {
    className: 'choice', tabIndex: 0, ariaSelected: String(p === pair),
    onkeydown: key => key.key === 'Enter' && line.click(),
    onclick: () => {
      pair = p;
      for (const other of line.parentNode.children) other.ariaSelected = String(other === line);
      redraw();
    },
  }));

  const hint = data.plane === '3d'
    ? 'A drift that crosses the circle in one view may pass in front of it or behind it.'
    : 'In the other view a drift may cross the circle.';
  const whose = data.kind === 'run' ? ' that the planner then allowed its tightest pair' : '';
  section('Closest approaches',
    `Separation counts ${PLANE_NAMES[data.plane]}. ${hint} The diamond marks the closest approach. The keep-out ` +
    `circle has the radius ε, and the dashed one adds the margin β for uncertainty${whose}.`,
    card(data.pairs.length > 1 ? 'Worst pairs first; choose one to see it' : 'The closest pair', list,
      chooser('Zoom', ['Close-up', 'Whole drift'], index => { closeUp = index === 0; redraw(); })),
    el('div.columns', views));
}

function toneOf({ separation, required }) {
  return separation < data.separation ? 'bad' : data.kind !== 'run' && separation < required ? 'warn' : 'good';
}

/** A value for each arc, held until the next arc starts. */
function heldOverFailureTime(approaches, value) {
  return {
    x: [...approaches.map(approach => orbits(approach.firstFailure ?? 0)), transfer[1]],
    y: [...approaches, approaches.at(-1)].map(value),
  };
}

function separationView() {
  const steps = craft => heldOverFailureTime(craft.approaches, approach => approach.separation);
  const others = outOfFocus().filter(craft => craft.approaches.length > 0).map(steps);
  const traces = others.length === 0 ? [] : [background({
    x: others.flatMap(other => [...other.x, NaN]), y: others.flatMap(other => [...other.y, NaN]),
    line: { color: FAINT, width: 0.7, shape: 'hv' },
  })];
  const shown = inFocus().filter(craft => craft.approaches.length > 0);
  for (const craft of shown) {
    const details = craft.approaches.map(({ separation, second, time }) =>
      `${clearance(separation)} m from ${plain(fleet[second].name)} at ${fixed(orbits(time))} orbits`);
    traces.push({
      ...steps(craft), ...legendOf(craft), mode: 'lines+markers',
      line: { color: craft.colour, width: 1.8, shape: 'hv' },
      marker: { size: [...details.map(() => 6), 0], opacity: 1, line: { width: 0 } },
      text: [...details, details.at(-1)], hovertemplate: '%{text}',
    });
    if (craft.approaches.some(approach => approach.required > data.separation)) {
      traces.push({
        ...heldOverFailureTime(craft.approaches, approach => approach.required), ...legendOf(craft, false),
        mode: 'lines', line: { color: craft.colour, width: 1.1, shape: 'hv', dash: 'dash' },
        hovertemplate: 'ε + β = %{y:.2f} m',
      });
    }
  }
  const certified = data.certified ?? [];
  if (certified.length > 0 || traces.some(trace => trace.line.dash)) {
    traces.push({
      x: [null, ...certified.map(round => orbits(round.time))], y: [null, ...certified.map(round => round.required)],
      name: 'ε + β', mode: 'lines', line: { color: SOFT, width: 1.1, shape: 'hv', dash: 'dash' },
    });
  }
  traces.push(limitLine(`ε = ${+data.separation.toPrecision(6)} m`, transfer, data.separation,
    { fill: 'tozeroy', fillcolor: translucent(DANGER, 0.1) }));

  const isWide = greatest(traces.flatMap(trace => trace.y)) > 20 * data.separation;
  const scale = isWide ? { type: 'log', dtick: 'D2', tickformat: '~g' } : { rangemode: 'tozero' };
  return {
    traces,
    layout: { xaxis: axis(FAILURE_TIME, paddedTransfer), yaxis: axis('Passive separation (m)', scale) },
  };
}

function separationSection() {
  const source = data.kind === 'run'
    ? 'The solid lines are the audit of the true states, and must stay above ε. The dashed one is what the planner ' +
      'then required of its tightest pair; the truth may use up that margin β.'
    : 'Each solid line must stay above its dashed one, which adds the margin β for uncertainty to ε.';
  section('Passive separation',
    `How near a spacecraft would come to any other, if it lost control at this time. ${source}`,
    figure('Passive separation over failure time', 400, separationView));
}
