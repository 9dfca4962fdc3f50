// The report of a campaign. Each figure has one value for each run, and data.point tells each run's sweep point.

const { points, sweeps } = data;
const MAX_DOTS = 3000, MAX_CURVE_POINTS = 400;
const titleOf = ({ label, unit }) => (unit ? `${label} (${unit})` : label);
const labelOf = point => point.values.map((value, i) => `${sweeps[i].key} = ${value}`).join(', ') || 'All runs';
const percentAtMost = fraction => `${fixed(Math.ceil(1000 * fraction) / 10, 1)} %`;
const measured = data.figures.filter(({ values }) => values.some(value => Number.isFinite(value) && value !== 0));
const isSeparation = ({ name }) => name.includes('separation');

points.forEach((point, index) => { point.colour = colourAt(index, points.length); });

/** For each sweep point, the sorted values of a figure. */
function samplesOf({ values }) {
  const samples = points.map(() => []);
  values.forEach((value, run) => Number.isFinite(value) && samples[data.point[run]].push(value));
  return samples.map(sample => sample.sort((a, b) => a - b));
}

function histogram(sample) {
  const [low, high] = [sample[0], sample.at(-1)], whole = sample.every(Number.isInteger) && high - low < 40;
  const count = whole ? high - low + 1 : Math.min(40, Math.ceil(1.5 * Math.sqrt(sample.length)));
  const width = whole ? 1 : (high - low) / count || Math.abs(low) / 100 || 1, start = whole ? low - 0.5 : low;
  const runs = Array(count).fill(0);
  for (const value of sample) runs[Math.min(count - 1, Math.floor((value - start) / width))]++;
  return {
    x: runs.flatMap((_, bin) => [0.04, 0.04, 0.96, 0.96].map(part => start + (bin + part) * width)),
    y: runs.flatMap(height => [0, height, height, 0]),
    mode: 'lines', line: { width: 0, color: PALETTE[0] }, fill: 'tozeroy', fillcolor: translucent(PALETTE[0], 0.75),
    showlegend: false, hovertemplate: '%{y} runs<extra></extra>',
  };
}

function cumulative(sample, point) {
  const stride = Math.ceil(sample.length / MAX_CURVE_POINTS);
  const ranks = [...sample.keys()].filter(rank => rank % stride === 0 || rank === sample.length - 1);
  return {
    x: [sample[0], ...ranks.map(rank => sample[rank])], y: [0, ...ranks.map(rank => 100 * (rank + 1) / sample.length)],
    name: plain(point.values.join(', ')), showlegend: points.length <= PALETTE.length, mode: 'lines',
    line: { color: point.colour, width: 1.8, shape: 'hv' }, hovertemplate: '%{y:.0f} % of runs up to %{x:.4~g}',
  };
}

/** ε, where all points share it. */
const sharedLimit = points.every(point => point.separation === points[0].separation) ? points[0].separation : null;

function distributionView(quantity) {
  const samples = samplesOf(quantity), single = points.length === 1;
  const traces = single ? [histogram(samples[0])] : samples.map((sample, i) => cumulative(sample, points[i]));
  const top = greatest(traces.flatMap(trace => trace.y));
  if (isSeparation(quantity) && sharedLimit !== null)
    traces.push({ ...limitLine('ε', [sharedLimit, sharedLimit]), y: [0, top] });
  const keys = { text: plain(sweeps.map(sweep => sweep.key).join(', ')), side: 'top', font: { size: 11, color: SOFT } };
  const [low, high] = [least, greatest].map(extreme => extreme(traces.flatMap(trace => trace.x)));
  const padding = 0.05 * (high - low) || 1;
  const yaxis = axis(single ? 'Runs' : 'Runs up to this value (%)',
    { rangemode: 'tozero', dtick: top < 6 ? 1 : undefined });
  const xaxis = axis(titleOf(quantity), { range: [low - padding, high + padding] });
  return { traces, layout: { legend: { ...baseLayout().legend, title: keys }, xaxis, yaxis } };
}

/** The points as series along one swept key: one series for each combination of the other keys. */
function seriesAlong(key) {
  const series = new Map();
  points.forEach((point, index) => {
    const rest = point.values.map((value, i) => `${sweeps[i].key} = ${value}`).filter((_, i) => i !== key).join(', ');
    series.set(rest, [...series.get(rest) ?? [], index]);
  });
  return [...series].map(([name, members], i) => ({
    name: plain(name), members, colour: colourAt(i, series.size),
    x: members.map(index =>
      sweeps[key].values.indexOf(points[index].values[key]) + 0.4 * ((i + 0.5) / series.size - 0.5)),
  }));
}

/** Swept values are text with units, so they stand evenly spaced in the order given. */
function sweepLayout(key, title, yOptions) {
  const { key: name, values } = sweeps[key];
  const ticks = { tickvals: [...values.keys()], ticktext: values.map(plain), range: [-0.5, values.length - 0.5] };
  return { xaxis: axis(plain(name), { ...ticks, zeroline: false }), yaxis: axis(title, yOptions) };
}

function withBars({ name, colour, x }, y, low, high, hovertemplate) {
  return {
    x, y, name, showlegend: name !== '', mode: 'lines+markers', line: { color: colour, width: 1.5 },
    marker: { size: 8 },
    error_y: {
      array: high.map((value, i) => value - y[i]), arrayminus: low.map((value, i) => y[i] - value), thickness: 1.5,
    },
    hovertemplate,
  };
}

function sweepView(quantity, key) {
  const samples = samplesOf(quantity), column = data.figures.indexOf(quantity);
  const traces = seriesAlong(key).flatMap(series => {
    const statistic = name => series.members.map(index => points[index].figures[column]?.[name] ?? NaN);

    // The golden ratio spreads the dots sideways without a random number.
    const dots = series.members.flatMap((index, i) =>
      samples[index].map((value, run) => [series.x[i] + 0.1 * (run * 0.618 % 1 - 0.5), value]));
    const cloud = {
      x: dots.map(dot => dot[0]), y: dots.map(dot => dot[1]), mode: 'markers', showlegend: false, hoverinfo: 'skip',
      marker: { color: translucent(series.colour, 0.3), size: 4 },
    };
    return [...(data.point.length <= MAX_DOTS ? [cloud] : []),
      withBars(series, statistic('mean'), statistic('p5'), statistic('p95'), 'Mean: %{y:.4~g}')];
  });
  if (isSeparation(quantity) && sharedLimit !== null)
    traces.push(limitLine('ε', [-0.5, sweeps[key].values.length - 0.5], sharedLimit, { showlegend: true }));
  return { traces, layout: sweepLayout(key, titleOf(quantity)) };
}

function violationView(key) {
  const traces = seriesAlong(key).map(series => {
    const [rate, bound] = ['violationRate', 'violationBound']
      .map(name => series.members.map(i => 100 * points[i][name]));
    return withBars(series, rate, rate, bound, '%{y:.1f} % of runs');
  });
  return { traces, layout: sweepLayout(key, 'Runs under ε (%)') };
}

function pointsSection() {
  const of = (point, name) => point.figures[data.figures.findIndex(quantity => quantity.name === name)];
  section('Summary',
    'The bound is the 95 % upper confidence limit on the share of runs that come closer than ε. ' +
    'Figures that are zero in every run are not plotted.',
    card('Runs and their outcomes', table([
      ['Sweep point', point => nameTag({ name: labelOf(point), colour: point.colour })],
      ['Runs', point => point.runs, 'number'],
      ['Failed', point => (point.failed ? tag(point.failed, 'bad') : 0), 'number'],
      ['Reached', point => point.reached, 'number'],
      ['Violations', point => tag(point.violations, point.violations ? 'bad' : 'good'), 'number'],
      ['Bound', point => percentAtMost(point.violationBound), 'number'],
      ['Closest passive approach (m)', point => clearance(of(point, 'min_passive_separation_m')?.min), 'number'],
      ['Mean Δv (m/s)', point => fixed(of(point, 'delta_v_m_s')?.mean, 4), 'number'],
      ['Mean replans', point => fixed(of(point, 'replans')?.mean, 1), 'number'],
    ], points)));
}

function sweepSection() {
  let key = 0;
  const views = [
    figure('Violations', 300, () => violationView(key)),
    ...measured.map(quantity => figure(quantity.label, 300, () => sweepView(quantity, key))),
  ];
  const keys = chooser('Swept key', sweeps.map(sweep => sweep.key), index => { key = index; drawFigures(); });
  section('Sweep',
    'Means, with bars from the 5th to the 95th percentile. The bar on the violations reaches to their bound.',
    sweeps.length > 1 && el('div.row', el('span.label', 'Against'), keys), el('div.columns.three', views));
}

// The summary's table tells what the verdict would of each sweep point.
const facts = data.verdict.facts.filter(([label]) => !label.includes('='));
main.append(...heading(), verdictCard({ ...data.verdict, facts }), el('div.bar', el('div.row', navigation)));
pointsSection();
if (sweeps.length > 0) sweepSection();
if (measured.length > 0) {
  section('Distributions',
    points.length > 1 ? 'One curve for each sweep point, in the colours of the summary.' : 'Over all runs.',
    el('div.columns.three', measured.map(quantity => figure(quantity.label, 300, () => distributionView(quantity)))));
}
section('Worst runs', 'Each command repeats one run alone, with its full report.', card('Seeds to look at', table([
  ...(sweeps.length
    ? [['Sweep point', run => nameTag({ name: run.point.values.join(', '), colour: run.point.colour })]]
    : []),
  ['Seed', run => run.seed, 'number'],
  ['Why', run => run.reason],
  ['Command', run => el('code', run.command), 'prose'],
], points.flatMap(point => point.worst.map(run => ({ ...run, point }))))));
finishReport();
