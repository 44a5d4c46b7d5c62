/** What each state of one feature does about each action. */
function matrixOf(spec, matrix) {
  const unseen = spec.whole ? 'never arrives' : 'not seen to arrive';
  const cell = (state, { treatment, arrives, targets }) => {
    const leads = targets.map((target) => (target === state.name ? 'stays' : `→ ${target}`));
    return el(`td.${treatment}.${arrives ? 'arrives' : 'absent'}`, {},
      treatment, el('span.notes', {}, arrives ? leads.join(', ') : unseen));
  };
  return el('div.matrix.box', { tabindex: 0, role: 'group', 'aria-label': `Matrix of ${matrix.feature}` },
    el('table', {},
      el('thead', {}, el('tr', {}, el('th', { scope: 'col' }, matrix.feature),
        matrix.actions.map(({ name, roles }) =>
          el('th', { scope: 'col' }, name, el('span.notes', {}, roles.join(', ')))))),
      el('tbody', {}, matrix.states.map((state) => el('tr', {},
        el('th', { scope: 'row' }, state.name, state.absence && el('span.notes', {}, state.absence)),
        state.cells.map((one) => cell(state, one)))))));
}
