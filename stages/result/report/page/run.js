// What the run read and cost, and how that moved over the kept generations.

function stagesSection({stages, headline, memory}) {
  return section('stages', 'half', 'Stages',
    `${duration(headline.seconds)} in all, with a peak of ${bytes(headline.peak_memory)} ` +
    `out of ${bytes(memory)}.`,
    table(stages, [
      {title: 'stage', class: 'text', cell: row => [row.stage, row.reused && soft(' reused')]},
      meterColumn('time', stages, 'seconds', duration, 'blue'),
      meterColumn('peak memory', stages, 'peak_memory', bytes, 'teal'),
      meterColumn('disk', stages, 'disk', bytes, 'violet'),
    ]));
}

function rejectsSection({rejects, headline}) {
  const rows = Object.entries(rejects).map(([reason, lines]) => ({reason, lines}))
    .sort((a, b) => b.lines - a.lines);
  return section('rejects', 'half', 'Rejects',
    headline.rejected === 0 ? 'Every line was accepted.' :
      `${counted(headline.rejected, 'line')} set aside; rejects.tsv lists each.`,
    rows.length > 0 && table(rows, [
      {title: 'reason', class: 'text term', cell: row => row.reason},
      meterColumn('lines', rows, 'lines', count, 'rose'),
    ]));
}

function inputsSection({inputs, headline, graphs_merged: merged}) {
  const listed = inputs.length < headline.inputs ? `; the largest ${inputs.length} are listed` : '';
  const fileName = path => path.slice(path.lastIndexOf('/') + 1);
  const folder = path => html('span', {class: 'soft minor'}, path.slice(0, -fileName(path).length));
  return section('inputs', 'full', 'Inputs',
    `${counted(headline.inputs, 'file')}, ${bytes(headline.input_bytes)}${listed}.` +
    (merged ? ' Graph names were dropped and the graphs merged.' : ''),
    table(inputs, [
      {title: 'file', class: 'text term', cell: row => [folder(row.name), fileName(row.name)]},
      {title: 'format', class: 'minor', cell: row => row.format},
      {title: 'size', class: 'minor', cell: row => bytes(row.bytes)},
      meterColumn('statements', inputs, 'statements', count, 'blue'),
      {title: 'rejected', cell: row => count(row.rejected)},
    ]));
}

function trendFigure(generations, title, key, format, colour) {
  const values = generations.map(generation => generation[key]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const line = chart(`${title} by generation`, 56, width => {
    const points = values.map((value, index) => [
      4 + (width - 20) * index / (values.length - 1),
      most === least ? 28 : 50 - 44 * (value - least) / (most - least)]);
    return [svg('g', {style: tone(colour)},
      svg('polyline', {class: 'curve', points: points.join(' ')}),
      points.map(([cx, cy]) => svg('circle', {class: 'mark', cx, cy, r: 3})))];
  });
  return html('div', {}, html('span', {}, title), soft(`${format(values[0])} → ${format(values.at(-1))}`), line);
}

function trendSection({generations, headline}) {
  if (generations.length < 2) {
    return section('trend', 'full', 'Trend', 'Only this generation is kept, so there is none yet.');
  }
  const series = [['triples', 'triples', count, 'blue'], ['terms', 'terms', count, 'teal'],
    ['rejected', 'rejected', count, 'rose'], ['time', 'seconds', duration, 'violet']];
  return section('trend', 'full', 'Trend', `Over ${generations.length} kept generations.`,
    html('div', {class: 'figures'}, series.map(figure => trendFigure(generations, ...figure))),
    table([...generations].reverse(), [
      {title: 'generation', class: 'text',
        cell: row => [`${row.generation}`, row.generation === headline.generation && soft(' this one')]},
      {title: 'created', class: 'minor', cell: row => row.created},
      ...series.map(([title, key, format]) => ({title, cell: row => format(row[key])})),
    ]));
}
