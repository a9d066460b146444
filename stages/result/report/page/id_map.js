// The ID space from left to right, in three bands: its regions, its classes and sampled terms.

const kLaneHeight = 24;
const kMostLanes = 4;
const kPalette = ['blue', 'teal', 'violet', 'rose'];

const kLayoutLeads = {
  paper: 'Frequent terms come first, then each class right after its subclasses, then terms ' +
    'without a class. Within each, terms are in byte order. A term is filed under one class ' +
    'only, so a class’s instances may lie elsewhere too.',
  lexical: 'Terms are in byte order.',
  clustered: 'Frequent terms come first. The others lie near the terms that they occur with.',
  typed: 'Frequent terms come first. Instances lie together by their set of classes, and ' +
    'numbers and dates are in order of value.',
};

// A block is {ids, colour, label, title, lane, class}.
function band(name, blocks, {first_id: first, headline: {terms}}) {
  if (blocks.length === 0) return [];
  const lanes = 1 + Math.max(...blocks.map(block => block.lane ?? 0));
  return [soft(name), html('div', {class: 'band', style: `height: ${lanes * kLaneHeight - 1}px`},
    blocks.map(({ids: [begin, end], ...block}) => html('div', {
      class: `block ${block.class ?? ''}`,
      title: block.title,
      style: `${tone(block.colour)} top: ${(block.lane ?? 0) * kLaneHeight}px;` +
        `left: ${100 * (begin - first) / terms}%; width: ${100 * (end - begin) / terms}%`,
    }, (end - begin) / terms > 0.035 && block.label)))];
}

const legend = entries => [html('span', {}), html('div', {class: 'legend soft'},
  entries.map(([label, colour]) =>
    html('span', {class: 'term'}, html('i', {style: tone(colour)}), label)))];

function regionBlocks({first_id: first, headline}) {
  const {terms, frequent_terms: frequent, terms_with_class: classed, appended = 0} = headline;
  let regions = [['frequent', 'amber', frequent], ['other terms', 'grey', terms]];
  if (appended > 0 || headline.retired > 0) {
    regions = [['first encoding', 'grey', terms - appended], ['appended', 'rose', terms]];
  } else if (headline.layout === 'paper') {
    regions.splice(1, 1, ['with a class', 'blue', frequent + classed], ['no class', 'grey', terms]);
  }
  return regions
    .map(([label, colour, end], index) =>
      ({label, colour, ids: [first + (regions[index - 1]?.[2] ?? 0), first + end]}))
    .filter(({ids}) => ids[0] < ids[1])
    .map(block => ({...block, class: 'region', title: `${block.label}: ${idRange(block.ids)}`}));
}

function classBlocks(parent, terms, lane = 0, inherited = null) {
  if (lane === kMostLanes) return [];
  return parent.children
    .filter(node => node.ids && node.terms / terms > 0.001)
    .flatMap((node, index) => {
      const colour = inherited ?? kPalette[index % kPalette.length];
      const title = `${node.term}: ${idRange(node.ids)}`;
      return [{ids: node.ids, lane, colour, title, label: splitTerm(node.term)[1], class: 'apart'},
        ...classBlocks(node, terms, lane + 1, node.terms > parent.terms / 2 ? null : colour)];
    });
}

// "literals", "blank nodes", "triple terms", or the host of an IRI.
function kindOfTerm(term) {
  if (term.startsWith('"')) return 'literals';
  if (term.startsWith('_')) return 'blank nodes';
  if (term.startsWith('<<')) return 'triple terms';
  return /^<[^:]*:\/\/([^/>]+)/.exec(term)?.[1] ?? 'others';
}

function sampleBand(data) {
  const {samples, first_id: first, headline} = data;
  const tally = new Map();
  for (const {term} of samples) tally.set(kindOfTerm(term), (tally.get(kindOfTerm(term)) ?? 0) + 1);
  const colours = new Map([...tally.keys()]
    .filter(kind => kind !== 'others')
    .sort((a, b) => tally.get(b) - tally.get(a))
    .slice(0, kPalette.length)
    .map((kind, index) => [kind, kPalette[index]]));
  if (tally.size > colours.size) colours.set('others', 'grey');
  const blocks = samples.map(({id, term}, index) => ({
    ids: [id, samples[index + 1]?.id ?? first + headline.terms],
    colour: colours.get(kindOfTerm(term)) ?? 'grey',
    title: `${count(id)}: ${term}`,
  }));
  return [...band('sample', blocks, data), ...legend([...colours])];
}

function idMapSection(data, root) {
  const {terms, layout, ids} = data.headline;
  if (terms === 0) return null;
  const regions = regionBlocks(data);
  const pointed = html('p', {class: 'pointed term'}, 'Point at the map to see what lies there.');
  const map = html('div', {class: 'map'},
    html('span', {}), html('div', {class: 'ends soft'},
      soft(`ID ${count(data.first_id)}`), soft(count(data.first_id + terms - 1))),
    band('regions', regions, data), legend(regions.map(region => [region.title, region.colour])),
    band('classes', root ? classBlocks(root, terms) : [], data),
    sampleBand(data));
  map.onpointerover = ({target}) => { if (target.title) pointed.textContent = target.title; };
  const stable = ids === 'stable' ? ' IDs are stable, so later terms are appended.' : '';
  return section('map', 'full', 'The ID space', kLayoutLeads[layout] + stable, map, pointed);
}
