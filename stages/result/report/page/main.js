function figuresSection(headline) {
  const figure = (name, value, note) =>
    html('div', {}, html('span', {}, name), html('b', {}, value), soft(note));
  const perTriple = headline.result_bytes / headline.triples;
  return html('section', {class: 'figures'},
    figure('Triples', count(headline.triples), `from ${counted(headline.statements, 'statement')}`),
    figure('Terms', count(headline.terms), headline.retired > 0 ?
      `${count(headline.retired)} retired` : `${count(headline.frequent_terms)} frequent`),
    figure('With a class', percent(headline.class_share), counted(headline.terms_with_class, 'term')),
    figure('Rejected lines', count(headline.rejected), `${counted(headline.inputs, 'file')} read`),
    figure('On disk', bytes(headline.result_bytes),
      headline.triples > 0 ? `${perTriple.toFixed(1)} bytes a triple` : ''),
    figure('Time', duration(headline.seconds), `peak ${bytes(headline.peak_memory)}`));
}

function drawPage(data) {
  const {headline} = data;
  const root = linkClasses(data.classes);
  document.title = `${data.name}: ${document.title}`;
  fill(document.querySelector('main'), {}, [
    html('header', {}, html('h1', {}, data.name), html('p', {},
      [`Generation ${headline.generation}`, headline.created, `${headline.layout} layout`,
        `${headline.ids} IDs`, `kognac-stage ${data.version}`].join(' · '))),
    headline.advice.map(advice => html('p', {class: 'advice', role: 'note'}, advice)),
    figuresSection(headline),
    idMapSection(data, root),
    frequencySection(data),
    frequentTermsSection(data),
    taxonomySection(data, root),
    stagesSection(data),
    rejectsSection(data),
    inputsSection(data),
    trendSection(data),
  ]);
}

drawPage(JSON.parse(document.getElementById('data').textContent));
