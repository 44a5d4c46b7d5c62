/** The list of findings. One at a time is open, with its trace. */
class FindingsPanel {
  constructor(spec, stage, exploreFrom) {
    Object.assign(this, { spec, stage, exploreFrom });
    this.element = el('div', {});
    this.open = spec.findings.findIndex((finding) => finding.trace.length > 0);
  }

  show() {
    const { findings, gaps } = this.spec;
    const open = findings[this.open];
    const frames = open?.trace.map((hop) => frameOf(this.spec, hop)) ?? [];
    this.trail = frames.length > 0
      ? new Trail(this.stage, frames, { loopStart: open.loopStart })
      : null;
    fill(this.element,
      findings.map((finding, index) => this.item(finding, index)),
      findings.length === 0 && (gaps.length === 0
        ? notice('good', 'No findings, within the scope below.')
        : notice('doubt', 'No findings in the part that was explored. The rest is unknown.')));
    this.stage.show([], 0);
    this.stage.offer(this.trail && open.sequence);
    this.trail?.go(0);
  }

  choose(index) {
    if (index < this.spec.findings.length) {
      this.open = index;
      this.show();
    }
  }

  item(finding, index) {
    const isOpen = index === this.open;
    const click = () => this.choose(isOpen ? -1 : index);
    return el(`article.finding.${finding.accepted ? 'doubt' : 'fault'}`, {},
      el('button.headline', { type: 'button', 'aria-expanded': isOpen, 'data-key': index, click },
        el('span.message', {}, finding.message),
        el('span.notes', {}, el('span.rule', {}, finding.rule), ' ', finding.location,
          finding.cause && ` · follows from ${finding.cause}`,
          finding.accepted && ` · accepted: ${finding.accepted}`)),
      isOpen && el('div.body', {},
        this.trail?.element,
        finding.details.map((detail) => el('p', {}, detail)),
        el('p', {}, el('strong', {}, 'help: '), finding.help),
        this.trail && button('Explore from this step',
          () => this.exploreFrom(this.trail.frames.slice(0, this.trail.at + 1)))));
  }
}
