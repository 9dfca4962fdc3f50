// The spacecraft of a run, plan or check, and which of them the figures bring forward.

const fleet = data.spacecraft;
const SHOWN_AT_FIRST = 6;

for (const craft of fleet) {
  craft.approaches = data.approaches.filter(approach => fleet[approach.first] === craft);
  craft.closest = least(craft.approaches.map(approach => approach.separation));
}

/** Those nearest to danger first. */
const ranked = [...new Set([
  ...data.pairs.flatMap(pair => [fleet[pair.first], fleet[pair.second]]),
  ...fleet.toSorted((a, b) => a.closest - b.closest),
])];
const isLarge = fleet.filter(craft => !craft.chief).length > PALETTE.length;
const listed = isLarge ? ranked : fleet;
dealColours(listed);

const focus = new Set(isLarge ? ranked.slice(0, SHOWN_AT_FIRST) : fleet);
const inFocus = () => listed.filter(craft => focus.has(craft));
const outOfFocus = () => fleet.filter(craft => !focus.has(craft));

const TIME = 'Time (orbits)';
const FAILURE_TIME = 'Control lost at (orbits)';
const pathTimes = data.times.filter((_, i) => i < (fleet[0]?.path[0].length ?? 0)).map(orbits);
const transfer = [0, orbits(data.duration)];
const paddedTransfer = { range: [-0.015 * transfer[1], 1.015 * transfer[1]] };

/** What names a spacecraft's trace and gives it one entry in the legend. */
function legendOf(craft, showlegend = true) {
  return { name: plain(craft.name), showlegend };
}

/** The look of all the spacecraft that are not in focus, drawn as one trace. */
function background(more) {
  return {
    name: plural(outOfFocus().length, 'other'), mode: 'lines', line: { color: FAINT, width: 0.7 }, hoverinfo: 'skip',
    marker: { color: FAINT, size: 4 }, ...more,
  };
}

function focusRow() {
  const row = el('div.row');
  const change = edit => { edit(); fill(); drawFigures(); };
  const chip = craft => el('button.chip', {
    ariaPressed: String(focus.has(craft)), title: 'Show or hide in the figures',
    onclick: () => change(() => focus.delete(craft) || focus.add(craft)),
  }, nameTag(craft));
  const fill = () => {
    const rest = outOfFocus();
    row.replaceChildren(
      el('span.label', isLarge ? 'In colour, closest pairs first:' : 'Spacecraft:'),
      ...(isLarge ? inFocus() : fleet).map(chip),
      isLarge ? chooser('Add a spacecraft', [`Add one of ${rest.length}…`, ...rest.map(craft => craft.name)],
        index => change(() => focus.add(rest[index - 1]))) : '');
  };
  fill();
  return row;
}
