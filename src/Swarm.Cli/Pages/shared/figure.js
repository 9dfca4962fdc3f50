// Figures: plotly.js plots in one style, which can be saved.

const AXES = ['Radial', 'Tangential', 'Normal'];
const RN = { name: 'RN', x: 2, y: 0 }, RT = { name: 'RT', x: 1, y: 0 };
const figures = [];

/** Plotly reads a few HTML tags in its labels, so users' text is escaped for it. */
const plain = text => text.replace(/[&<>%$]/g, c => `&#${c.charCodeAt(0)};`);

function axis(title, more) {
  return {
    title: { text: title, standoff: 8, font: { size: 12.5 } }, automargin: true, exponentformat: 'power',
    gridcolor: '#edf0f3', zerolinecolor: '#d5dbe2', showline: true, linecolor: FAINT, ...more,
  };
}

function baseLayout(height) {
  return {
    height, margin: { l: 56, r: 16, t: 12, b: 44 }, hovermode: 'closest',
    font: { family: 'Inter, system-ui, Helvetica, Arial, sans-serif', size: 12, color: INK },
    legend: { orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', itemclick: false, itemdoubleclick: false },
    hoverlabel: { namelength: 40 },
  };
}

/** A card with a plot. `build` gives { traces, layout } whenever the figure is drawn. */
function figure(title, height, build, ...controls) {
  const plot = el('div.plot');
  plot.style.height = `${height}px`;
  const save = format => el('button.quiet', {
    title: `Save this figure as ${format.toUpperCase()}`,
    onclick: () => Plotly.downloadImage(plot, {
      format, scale: format === 'png' ? 3 : 1, width: plot.clientWidth, height,
      filename: `${data.title} ${title}`.toLowerCase().replace(/\W+/g, '-'),
    }),
  }, format.toUpperCase());
  const element = el('figure.card', el('header', el('h3', title), controls, save('svg'), save('png')), plot);
  element.draw = () => {
    const { traces, layout } = build();
    return Plotly.react(plot, traces, { ...baseLayout(height), ...layout },
      { displayModeBar: false, responsive: true, showTips: false, scrollZoom: false });
  };
  figures.push(element);
  return element;
}

/** Draws one figure at a time, so that the page answers meanwhile. */
async function drawFigures() {
  for (const element of figures) {
    await element.draw();
    await new Promise(resume => setTimeout(resume));
  }
}

/** The axes of a grid of panels over one x axis. Panel i is drawn on with `onPanel(i)`. */
function panels(titles, columns, xTitle, xOptions) {
  const rows = Math.ceil(titles.length / columns);
  const layout = { grid: { rows, columns, pattern: 'independent', xgap: 0.14, ygap: 0.14 } };
  titles.forEach((title, i) => {
    const suffix = i ? i + 1 : '', atBottom = i + columns >= titles.length;
    layout[`xaxis${suffix}`] = axis(atBottom ? xTitle : '',
      { matches: i ? 'x' : undefined, showticklabels: atBottom, zeroline: false, ...xOptions });
    layout[`yaxis${suffix}`] = axis(title);
  });
  return layout;
}

const onPanel = i => ({ xaxis: `x${i ? i + 1 : ''}`, yaxis: `y${i ? i + 1 : ''}` });

/** The axes of a plane of the RTN frame, with a metre as long on one as on the other. */
function planeLayout(plane, xOptions, yOptions) {
  return {
    xaxis: axis(`${AXES[plane.x]} (m)`, xOptions),
    yaxis: axis(`${AXES[plane.y]} (m)`, { scaleanchor: 'x', ...yOptions }),
  };
}

/** The trace properties that put [radial, tangential, normal] series into a plane, or into space without one. */
function placed(rtn, plane) {
  return plane
    ? { type: 'scatter', x: rtn[plane.x], y: rtn[plane.y] }
    : { type: 'scatter3d', x: rtn[1], y: rtn[2], z: rtn[0] };
}

/** A scene with radial up and equal scales, around the [radial, tangential, normal] series given. */
function sceneLayout(rtn) {
  const spans = rtn.map(values => [least(values), greatest(values)]);
  const widest = Math.max(1, ...spans.map(([low, high]) => high - low));
  const sides = spans.map(([low, high]) => Math.max(1.06 * (high - low), 0.35 * widest));
  const side = i => ({
    title: { text: `${AXES[i]} (m)` }, range: [-1, 1].map(sign => (spans[i][0] + spans[i][1] + sign * sides[i]) / 2),
    gridcolor: '#dfe4ea', zerolinecolor: FAINT, showbackground: true, backgroundcolor: '#fafbfc', nticks: 6,
    tickfont: { size: 11, color: SOFT }, showspikes: false,
  });
  const scale = 1.62 / Math.hypot(...sides);
  return {
    margin: { l: 0, r: 0, t: 0, b: 0 }, uirevision: 'kept',
    legend: { ...baseLayout().legend, y: 1, yanchor: 'top', bgcolor: 'rgba(255,255,255,0.7)' },
    scene: {
      xaxis: side(1), yaxis: side(2), zaxis: side(0), aspectmode: 'manual',
      aspectratio: { x: scale * sides[1], y: scale * sides[2], z: scale * sides[0] },
      camera: { eye: { x: 1.1, y: -1.55, z: 0.8 }, center: { x: 0.06, y: 0.04, z: -0.12 } },
    },
  };
}

/** Several [radial, tangential, normal] series as one, with gaps between them: one trace draws far faster. */
const joined = tracks => [0, 1, 2].map(i => tracks.flatMap(track => [...track[i], NaN]));

function circle(radius, centre = [0, 0]) {
  const angles = Array.from({ length: 97 }, (_, i) => i * Math.PI / 48);
  return { x: angles.map(a => centre[0] + radius * Math.cos(a)), y: angles.map(a => centre[1] + radius * Math.sin(a)) };
}

function limitLine(name, x, level, more) {
  return {
    name, x, y: [level, level], mode: 'lines', line: { color: DANGER, width: 1.5 }, hoverinfo: 'skip', ...more,
  };
}

const hasWebGl = () => document.createElement('canvas').getContext('webgl') !== null;
