// Colours that stay apart under the common kinds of colour blindness.

const INK = '#1b2430', SOFT = '#5a6675', FAINT = '#c9d0d8', DANGER = '#b3261e';

// Six of Okabe and Ito's, then three of Paul Tol's.
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#332288', '#882255', '#999933'];

// Stops along viridis, short of its pale end.
const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [189, 223, 38]];

function ramp(fraction) {
  const position = fraction * (RAMP.length - 1), stop = Math.min(Math.floor(position), RAMP.length - 2);
  const mix = RAMP[stop].map((low, i) => Math.round(low + (position - stop) * (RAMP[stop + 1][i] - low)));
  return `#${mix.map(part => part.toString(16).padStart(2, '0')).join('')}`;
}

/** The first of a list get the palette, and any more are spread along the ramp. */
function colourAt(index, count) {
  return PALETTE[index] ?? ramp((index - PALETTE.length) / Math.max(1, count - PALETTE.length - 1));
}

/** Gives each spacecraft the colour that it keeps throughout the page. The chief is black. */
function dealColours(spacecraft) {
  spacecraft.filter(craft => !craft.chief).forEach((craft, i, all) => { craft.colour = colourAt(i, all.length); });
  spacecraft.filter(craft => craft.chief).forEach(craft => { craft.colour = INK; });
}

function translucent(colour, alpha) {
  return `rgba(${[1, 3, 5].map(i => parseInt(colour.slice(i, i + 2), 16))},${alpha})`;
}
