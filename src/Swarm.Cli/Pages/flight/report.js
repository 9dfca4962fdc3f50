// The report of a run, a plan or a check.

main.append(...heading(), verdictCard(data.verdict), ...data.warnings.map(text => el('p.warning', text)),
  el('div.bar', el('div.row', navigation), focusRow()));
trajectorySection();
if (data.pairs.length > 0) {
  approachSection();
  separationSection();
}
if (fleet.some(craft => craft.burns.length > 0)) burnSection();
if (fleet.some(craft => !craft.chief)) constantsSection();
if (data.kind === 'run') {
  navigationSection();
  timelineSection();
}
fleetSection();
finishReport();
