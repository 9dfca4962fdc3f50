// Burns, constants and navigation over time, and the table of all spacecraft.

const CONSTANTS = ['a·c₁', 'a·c₂', 'a·c₃', 'a·c₄', 'a·c₅', 'a·c₆'];
const sizeOf = burn => Math.hypot(...burn.rtn);

/** An impulse is a stem, and a finite burn a box as wide as it lasts. */
function burnOutline(burns, component) {
  const corners = burn => [burn.time, burn.time, burn.time + burn.duration, burn.time + burn.duration, NaN].map(orbits);
  const heights = ({ rtn }) => [0, 1000 * rtn[component], 1000 * rtn[component], 0, NaN];
  return { x: burns.flatMap(corners), y: burns.flatMap(heights) };
}

function burnView() {
  const others = outOfFocus().flatMap(craft => craft.burns);
  const traces = AXES.flatMap((_, i) => [
    ...(others.length ? [background({ ...burnOutline(others, i), ...onPanel(i), showlegend: i === 0 })] : []),
    ...inFocus().filter(craft => craft.burns.length > 0).flatMap(craft => [
      {
        ...burnOutline(craft.burns, i), ...onPanel(i), mode: 'lines', line: { color: craft.colour, width: 1.2 },
        showlegend: false, hoverinfo: 'skip',
      },
      {
        x: craft.burns.map(burn => orbits(burn.time + burn.duration / 2)),
        y: craft.burns.map(burn => 1000 * burn.rtn[i]),
        ...onPanel(i), ...legendOf(craft, i === 0), mode: 'markers', marker: { color: craft.colour, size: 6 },
        hovertemplate: '%{y:.2f} mm/s at %{x:.2f} orbits',
      },
    ]),
  ]);
  return { traces, layout: panels(AXES.map(name => `${name} (mm/s)`), 1, TIME, paddedTransfer) };
}

function fuelUsed(craft) {
  let total = 0;
  const y = craft.burns.flatMap(burn => [total, total += sizeOf(burn)]);
  const x = craft.burns.flatMap(burn => [burn.time, burn.time + burn.duration]).map(orbits);
  return { x: [0, ...x, transfer[1], NaN], y: [0, ...y, total, NaN] };
}

function fuelView() {
  const others = outOfFocus().map(fuelUsed);
  const traces = [
    ...(others.length ? [background({ x: others.flatMap(used => used.x), y: others.flatMap(used => used.y) })] : []),
    ...inFocus().filter(craft => craft.burns.length > 0).map(craft => ({
      ...fuelUsed(craft), ...legendOf(craft), mode: 'lines', line: { color: craft.colour, width: 1.8 },
      hovertemplate: '%{y:.4f} m/s by %{x:.2f} orbits',
    })),
  ];
  return { traces, layout: { showlegend: true, xaxis: axis(TIME, paddedTransfer), yaxis: axis('Δv so far (m/s)') } };
}

function burnSection() {
  section('Burns', `${data.kind === 'run' ? 'As executed' : 'As planned'}, in each spacecraft's own RTN frame.`,
    el('div.columns.wide-left', figure('Burns', 460, burnView), figure('Fuel', 460, fuelView)));
}

function constantsView() {
  const traces = CONSTANTS.flatMap((_, i) => inFocus().filter(craft => !craft.chief).flatMap(craft => [
    {
      x: pathTimes, y: craft.constants[i], ...onPanel(i), ...legendOf(craft, i === 0), mode: 'lines',
      line: { color: craft.colour, width: 1.6 }, hovertemplate: '%{y:.2f} m at %{x:.2f} orbits',
    },
    {
      x: [transfer[1]], y: [craft.target?.[i] ?? null], ...onPanel(i), ...legendOf(craft, false), mode: 'markers',
      marker: { color: craft.colour, size: 9, symbol: 'circle-open', line: { width: 1.5 } }, cliponaxis: false,
      hovertemplate: 'Target: %{y:.2f} m',
    },
  ]));
  return { traces, layout: panels(CONSTANTS.map(name => `${name} (m)`), 2, TIME, paddedTransfer) };
}

function constantsSection() {
  section('Constants',
    'The osculating integration constants, with the targets as circles. a·c₁ sets the drift along the track and a·c₂ ' +
    'the offset; a·c₃ and a·c₄ set the motion in the plane, a·c₅ and a·c₆ that across it.',
    figure('Integration constants', 560, constantsView));
}

function navigationView({ navigation: filter, colour, name }) {
  const x = filter.times.map(orbits);
  const layout = panels(CONSTANTS.map(constant => `${constant} error (m)`), 2, TIME, paddedTransfer);
  const traces = CONSTANTS.flatMap((_, i) => {
    const [error, band] = [filter.error[i], filter.sigma[i].map(sigma => 3 * sigma)];

    // The band leaps at each burn. The scale follows the usual band and the error, or both would be a flat line.
    const usual = band.toSorted((a, b) => a - b)[Math.floor(0.8 * band.length)];
    const reach = Math.max(2 * usual, 1.1 * greatest(error.map(Math.abs))) || 1;
    layout[`yaxis${i ? i + 1 : ''}`].range = [-reach, reach];
    return [
      {
        x: [...x, ...x.toReversed()], y: [...band, ...band.map(value => -value).reverse()], ...onPanel(i),
        name: 'Three sigma', showlegend: i === 0, mode: 'none', fill: 'toself', fillcolor: translucent(colour, 0.2),
        hoverinfo: 'skip',
      },
      {
        x, y: error, ...onPanel(i), name: `Error of ${plain(name)}`, showlegend: i === 0, mode: 'lines',
        line: { color: colour, width: 1.1 }, hovertemplate: '%{y:.3f} m at %{x:.2f} orbits',
      },
    ];
  });
  return { traces, layout };
}

function navigationSection() {
  const navigators = listed.filter(craft => craft.navigation && !craft.chief);
  if (navigators.length === 0) return;
  let chosen = navigators[0];
  const view = figure('Filter error', 560, () => navigationView(chosen),
    chooser('Spacecraft', navigators.map(craft => craft.name), index => { chosen = navigators[index]; view.draw(); }));
  section('Navigation',
    "A spacecraft's estimate less the truth, inside the three sigma that its own filter claims.", view);
}

function fleetSection() {
  const outcome = craft =>
    (craft.target ? tag(craft.reached ? 'reached' : 'missed', craft.reached ? 'good' : 'warn') : tag('passive'));
  const errors = CONSTANTS.map((name, i) => [`${name} (m)`, craft => fixed(craft.terminalError?.[i]), 'number']);
  section('Spacecraft', 'The last six columns are the final constants less the target.',
    card(isLarge ? 'Closest pairs first' : 'All spacecraft', table([
      ['Name', nameTag],
      ['Target', outcome],
      ['Burns', craft => craft.burnCount, 'number'],
      ['Δv (m/s)', craft => fixed(craft.deltaV, 4), 'number'],
      ['Closest (m)', craft => clearance(craft.closest), 'number'],
      ...errors,
    ], listed)));
}
