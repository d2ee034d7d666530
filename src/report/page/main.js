function inputsSection({inputs, notes, warnings, command, version}) {
  section(
      'inputs', 'Inputs and settings', warnings.map((text) => el('p', {class: 'caution'}, text)),
      table([], inputs, 'words'),
      el('ul', {class: 'note'}, notes.map((text) => el('li', {}, text))),
      command && [el('h3', {}, 'To repeat this run'), el('pre', {}, command)],
      note(`Made by waystop ${
          version}. Drawn with Leaflet and Chart.js, whose licences are in this file.`));
}

function contents() {
  const link = ({id, firstChild}) => el('a', {href: `#${id}`}, firstChild.textContent);
  return el('nav', {'aria-label': 'Contents'}, [...document.querySelectorAll('section')].map(link));
}

function drawPage(data) {
  const top = document.getElementById('top');
  const [title, draw] = {
    plan: ['Fleet plan', planPage],
    compare: ['Comparison of models', comparePage],
    sweep: ['What if', sweepPage],
  }[data.kind];
  document.title = data.name ? `${title}: ${data.name}` : title;
  top.append(el('p', {class: 'kicker'}, document.title));
  draw(data);
  inputsSection(data);
  if (data.warnings.length > 0) {
    top.append(
        el('p', {class: 'caution'},
           el('a', {href: '#inputs'},
              `See ${counted(data.warnings.length, 'warning')} about the input.`)));
  }
  top.append(contents());
  for (const finish of whenPlaced) finish();
}

drawPage(JSON.parse(document.getElementById('data').textContent));
