/** How a spec's verdict looks. Accepted findings do not fail the gate, but are no proof either. */
function standingOf({ verdict, findings, gaps }) {
  if (verdict === 'verified') {
    return { tone: 'good', mark: '✓', word: verdict };
  }
  if (findings.some((finding) => !finding.accepted)) {
    return { tone: 'fault', mark: '✗', word: verdict };
  }
  return gaps.length > 0
    ? { tone: 'doubt', mark: '?', word: 'incomplete' }
    : { tone: 'doubt', mark: '!', word: 'violated, but accepted' };
}

/** The page of one spec. */
class SpecPage {
  constructor(spec, runs) {
    this.spec = spec;
    this.stage = new Stage(spec);
    this.panels = {
      Findings: new FindingsPanel(spec, this.stage, (frames) => {
        this.panels.Explore.startFrom(frames);
        this.open('Explore');
      }),
      Explore: new ExplorePanel(spec, this.stage),
      History: new HistoryPanel(spec, this.stage, runs),
    };
    this.tabs = el('div.tabs', { role: 'group', 'aria-label': 'Panels' });
    this.body = el('div.content', {});
    this.element = el('div', {},
      this.heading(),
      spec.gaps.map(({ reason, help, location }) => notice('doubt',
        el('strong', {}, 'Incomplete: '), reason, el('span.notes', {}, `${location} · help: ${help}`))),
      spec.shortfall.map((text) => notice('doubt', text)),
      el('div.bench', {}, this.stage.element,
        el('section.panel.box', {}, el('div.bar', {}, this.tabs), this.body)),
      el('h2', {}, 'Scope'),
      this.scope(),
      el('h2', {}, 'States and actions'),
      spec.matrices.map((matrix) => matrixOf(spec, matrix)));
    const usual = spec.findings.length > 0 ? 'Findings' : 'Explore';
    this.name = this.panels.History.runs.length > 0 ? 'History' : usual;
  }

  get panel() {
    return this.panels[this.name];
  }

  open(name) {
    this.name = name;
    fill(this.tabs, Object.keys(this.panels).map((title) =>
      button(title, () => this.open(title), { 'aria-pressed': title === name })));
    fill(this.body, this.panel.element);
    this.panel.show();
  }

  heading() {
    const { name, location, states, transitions, findings, gaps } = this.spec;
    const { tone, mark, word } = standingOf(this.spec);
    const facts = [findings.length > 0 && count(findings.length, 'finding'), count(states, 'state'),
      count(transitions, 'transition') + (gaps.length > 0 ? ' so far' : ''), location];
    return el('div.heading', {}, el('h1', {}, name), el(`span.verdict.${tone}`, {}, `${mark} ${word}`),
      el('span.muted', {}, present(facts).join(' · ')));
  }

  scope() {
    const { values, assumptions, bounds, notes } = this.spec.scope;
    const rows = Object.entries({ values, assumes: assumptions, bounds, notes })
      .flatMap(([name, texts]) => texts.map((text, i) =>
        [el('dt', {}, i === 0 && name), el('dd', {}, text)]));
    if (rows.length > 0) {
      return el('dl.scope.box', {}, rows);
    }
    return el('p.muted', {}, this.spec.gaps.length > 0
      ? 'The search did not finish.' : 'No listed values, assumptions or bounds limit this verdict.');
  }
}
