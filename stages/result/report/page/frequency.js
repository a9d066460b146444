// Why a few terms come first.

function frequencyCurve({frequencies, headline}, width, height) {
  const [left, right, top, bottom] = [40, width - 14, 10, height - 38];
  const ranks = sum(frequencies.map(([, terms]) => terms));
  const highest = frequencies[0][0];
  const x = rank => left + (right - left) * Math.log(rank) / Math.log(ranks + 1);
  const y = frequency => bottom - (bottom - top) * Math.log(2 * frequency) / Math.log(2 * highest);
  const powersUpTo = (limit, room) => {
    const decades = Math.floor(Math.log10(limit)) + 1;
    return Array.from({length: decades}, (_, power) => 10 ** power)
      .filter((_, power) => power % Math.ceil(decades / room) === 0);
  };

  let rank = 1;
  const steps = frequencies.map(([frequency, terms]) =>
    `${x(rank)},${y(frequency)} ${x(rank += terms)},${y(frequency)}`).join(' ');
  const cut = x(Math.min(headline.frequent_terms, ranks) + 1);
  const labelFitsRight = cut < right - 90;
  return [
    powersUpTo(highest, 12).map(frequency => [
      svg('line', {class: 'grid', x1: left, x2: right, y1: y(frequency), y2: y(frequency)}),
      svg('text', {x: left - 6, y: y(frequency) + 4, 'text-anchor': 'end'}, compact(frequency))]),
    powersUpTo(ranks, width / 50).map(tick =>
      svg('text', {x: x(tick), y: bottom + 16, 'text-anchor': 'middle'}, compact(tick))),
    svg('text', {x: (left + right) / 2, y: height - 4, 'text-anchor': 'middle'}, 'rank'),
    svg('polygon', {class: 'area', style: tone('blue'),
      points: `${left},${bottom} ${steps} ${right},${bottom}`}),
    svg('polyline', {class: 'curve', style: tone('blue'), points: steps}),
    headline.frequent_terms === 0 ? [] : svg('g', {style: tone('amber')},
      svg('rect', {class: 'area', x: left, y: top, width: cut - left, height: bottom - top}),
      svg('line', {class: 'curve', x1: cut, x2: cut, y1: top, y2: bottom}),
      svg('text', {class: 'mark', x: cut + (labelFitsRight ? 6 : -6), y: top + 14,
        'text-anchor': labelFitsRight ? 'start' : 'end'}, `top ${count(headline.frequent_terms)}`)),
  ];
}

function frequencySection(data) {
  if (data.frequencies.length === 0) return null;
  const share = sum(data.frequent.map(term => term.frequency)) / (3 * data.headline.statements);
  const lead = data.frequent.length === 0 ? '' :
    ` The first ${count(data.frequent.length)} make ${percent(share)} of all occurrences.`;
  return section('frequency', 'half', 'Frequency', `Occurrences of each term, by rank.${lead}`,
    chart('Occurrences by rank', 300, width => frequencyCurve(data, width, 300)));
}

function frequentTermsSection({frequent, headline}) {
  const lead = frequent.length === 0 ? 'No term is numbered by its frequency.' :
    'A fresh encoding gives these the smallest IDs, which take the fewest bytes.';
  const cut = frequent.length < headline.frequent_terms ?
    ` The first ${count(frequent.length)} of ${count(headline.frequent_terms)}:` : '';
  return section('frequent', 'half', 'Frequent terms', lead + cut,
    frequent.length > 0 && table(frequent, [
      {title: 'ID', cell: row => count(row.id)},
      {title: 'term', class: 'text', cell: row => termNode(row.term)},
      meterColumn('occurrences', frequent, 'frequency', count, 'amber'),
    ]));
}
