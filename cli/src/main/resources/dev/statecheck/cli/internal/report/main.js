const report = JSON.parse(document.getElementById('data').textContent);
const pages = new Map();
let page;

function linkTo(spec) {
  return `#${new URLSearchParams({ spec: spec.name })}`;
}

/** The spec that the address names, or else the one that most needs a look. */
function wantedSpec() {
  const { specs, histories } = report;
  const name = new URLSearchParams(location.hash.slice(1)).get('spec');
  return specs.find((spec) => spec.name === name)
    ?? specs.find((spec) => spec.feature === histories[0]?.feature)
    ?? specs.find((spec) => standingOf(spec).tone === 'fault')
    ?? specs.find((spec) => standingOf(spec).tone === 'doubt')
    ?? specs[0];
}

function showSpec() {
  const spec = wantedSpec();
  if (spec === page?.spec) {
    return;
  }
  if (!pages.has(spec)) {
    pages.set(spec, new SpecPage(spec, report.histories));
  }
  page = pages.get(spec);
  document.title = `${spec.name} · statecheck report`;
  const list = document.getElementById('specs');
  fill(list, report.specs.map((other) => {
    const { tone, mark, word } = standingOf(other);
    return el('a', { href: linkTo(other), 'data-key': other.name, 'aria-current': other === spec ? 'page' : null },
      el(`span.mark.${tone}`, { role: 'img', 'aria-label': word }, mark), el('span', {}, other.name));
  }));
  reveal(list, list.querySelector('[aria-current]'));
  fill(document.getElementById('main'),
    report.problems.map((problem) => notice('fault', el('strong', {}, 'Not checked: '), problem)),
    page.element,
    el('footer.muted', {}, `statecheck ${report.tool}`));
  page.open(page.name);
}

function summarise() {
  const words = report.specs.map((spec) => standingOf(spec).word);
  const tally = [...new Set(words)].sort()
    .map((word) => `${words.filter((other) => other === word).length} ${word}`);
  const unchecked = report.problems.length > 0 && count(report.problems.length, 'error');
  fill(document.getElementById('summary'), present([tally, unchecked]).join(' · '));
}

function turnSpec(by) {
  const next = report.specs[report.specs.indexOf(page.spec) + by];
  if (next) {
    location.hash = linkTo(next);
    showSpec();
  }
}

function switchTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme
    ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
}

function showKeys() {
  document.getElementById('help').showModal();
}

function actionOf({ key, target }) {
  // A diagram or matrix that has the focus keeps the keys that scroll it.
  const trail = target.matches('.matrix, .canvas:focus-visible') ? null : page.panel.trail;
  const stepping = trail && {
    ArrowLeft: () => trail.go(trail.at - 1),
    ArrowRight: () => trail.go(trail.at + 1),
    Home: () => trail.go(0),
    End: () => trail.go(Infinity),
  };
  return /^[1-9]$/.test(key) ? () => page.panel.choose(key - 1) : {
    ...stepping,
    f: () => page.open('Findings'),
    e: () => page.open('Explore'),
    h: () => page.open('History'),
    j: () => turnSpec(1),
    k: () => turnSpec(-1),
    v: () => page.stage.select(page.stage.view + 1),
    '+': () => page.stage.zoomBy(1.25),
    '-': () => page.stage.zoomBy(0.8),
    0: () => page.stage.fit(),
    t: switchTheme,
    '?': showKeys,
  }[key];
}

document.addEventListener('keydown', (event) => {
  const busy = event.ctrlKey || event.metaKey || event.altKey || document.getElementById('help').open;
  const action = !busy && actionOf(event);
  if (action) {
    event.preventDefault();
    action();
  }
});
document.getElementById('theme').addEventListener('click', switchTheme);
document.getElementById('keys').addEventListener('click', showKeys);
addEventListener('hashchange', showSpec);
summarise();
showSpec();
