/** The diagram, its views and its zoom. It lights up one frame of a path. */
class Stage {
  constructor(spec) {
    this.spec = spec;
    this.views = spec.views;
    this.view = 0;
    this.zoom = null;
    this.frames = [];
    this.at = 0;
    this.tabs = el('div.tabs', { role: 'group', 'aria-label': 'Views' });
    this.remark = el('div', {});
    this.canvas = el('div.canvas', { tabindex: 0, role: 'group', 'aria-label': 'Diagram' });
    this.element = el('section.stage.box', {},
      el('div.bar', {}, this.tabs,
        button('−', () => this.zoomBy(0.8), { 'aria-label': 'Zoom out' }),
        button('+', () => this.zoomBy(1.25), { 'aria-label': 'Zoom in' }),
        button('Fit', () => this.fit())),
      this.remark, this.canvas);
    new ResizeObserver(() => this.resize()).observe(this.element);
    // One box says little, so a feature with one kind of state opens on its values.
    this.select(spec.kinds.length === 1 && this.views[1]?.title === 'Values' ? 1 : 0);
  }

  /** Offers a finding's sequence diagram beside the spec's own views; null takes it away. */
  offer(sequence) {
    this.views = present([this.spec.views, sequence]);
    this.select(this.view < this.views.length ? this.view : 0);
  }

  select(index) {
    this.view = index % this.views.length;
    this.zoom = null;
    fill(this.tabs, this.views.map((view, i) =>
      button(view.title, () => this.select(i), { 'aria-pressed': i === this.view })));
    const { svg, problem } = this.views[this.view];
    this.svg = svg ? new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement : null;
    fill(this.remark, problem ? notice('doubt', problem) : []);
    fill(this.canvas, this.svg ?? []);
    this.svg?.querySelector('title').remove();
    this.svg?.setAttribute('aria-label', `${this.views[this.view].title} of ${this.spec.name}`);
    this.resize();
    this.show(this.frames, this.at);
  }

  fit() {
    this.zoom = this.fitting(0.05);
    this.resize();
  }

  fitting(least) {
    const { width, height } = this.svg?.viewBox.baseVal ?? { width: 1, height: 1 };
    const room = this.canvas.getBoundingClientRect();
    return Math.max(least, Math.min(1.2, (room.width - 20) / width, (room.height - 20) / height));
  }

  /** Unless asked to, it does not shrink past what can be read. */
  scale() {
    return this.zoom ?? this.fitting(0.75);
  }

  zoomBy(factor) {
    this.zoom = Math.min(4, Math.max(0.05, this.scale() * factor));
    this.resize();
  }

  resize() {
    if (this.svg) {
      const { width, height } = this.svg.viewBox.baseVal;
      this.svg.setAttribute('width', width * this.scale());
      this.svg.setAttribute('height', height * this.scale());
    }
  }

  show(frames, at) {
    this.frames = frames;
    this.at = at;
    if (!this.svg) {
      return;
    }
    const isSequence = this.view >= this.spec.views.length;
    const arrows = (frame, step) => (isSequence ? [`t${step}`] : frame.arrows[this.view] ?? []);
    const taken = new Set(frames.slice(0, at).flatMap(arrows));
    const now = new Set(frames[at] && [...arrows(frames[at], at), ...frames[at].nodes[this.view] ?? []]);
    for (const part of this.svg.querySelectorAll('[data-id]')) {
      const lit = !part.classList.contains('group') && now.has(part.dataset.id);
      part.classList.toggle('now', lit);
      part.classList.toggle('taken', !lit && taken.has(part.dataset.id));
    }
    const focus = this.svg.querySelector('.input.now') ?? this.svg.querySelector('.now');
    if (focus) {
      reveal(this.canvas, focus);
    }
  }
}
